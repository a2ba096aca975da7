//! Names that are written side by side, as in `ab`.

use crate::core::StateId;

/// One way to cut a text into names: each state, with the length of its name.
pub type Split = Vec<(StateId, usize)>;

/// No split, the only one, or two of several.
pub fn splits(
    text: &str,
    lengths: &[usize],
    state_named: impl Fn(&str) -> Option<StateId>,
) -> Vec<Split> {
    let names_at = |start: usize| {
        let name = move |&length: &usize| Some((text.get(start..start + length)?, length));
        lengths
            .iter()
            .filter_map(name)
            .filter_map(|(name, length)| Some((state_named(name)?, length)))
    };
    // From each place to the end, the number of ways, counted up to two.
    let mut ways = vec![0_u8; text.len() + 1];
    ways[text.len()] = 1;
    for start in (0..text.len()).rev() {
        ways[start] =
            names_at(start).fold(0, |sum, (_, length)| (sum + ways[start + length]).min(2));
    }
    let nth_split = |mut skipped: u8| {
        let (mut split, mut start) = (Split::new(), 0);
        while start < text.len() {
            for (state, length) in names_at(start) {
                if skipped < ways[start + length] {
                    split.push((state, length));
                    start += length;
                    break;
                }
                skipped -= ways[start + length];
            }
        }
        split
    };
    (0..ways[0]).map(nth_split).collect()
}
