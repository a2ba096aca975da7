//! Maps of a level as matrices, and the numbers of its vertices.

use num_bigint::BigUint;

use crate::core::{Letter, Limit, PointMap};

pub const MATRIX_ROWS: Limit = Limit::new(1 << 13, "rows in a matrix");

/// The sum of the matrices of some maps of `size` points, each times its weight. Any kind of number will do.
pub fn markov_operator<T: Clone, E>(
    maps: &[PointMap],
    weights: &[T],
    size: usize,
    zero: T,
    mut add: impl FnMut(&T, &T) -> Result<T, E>,
) -> Result<Vec<Vec<T>>, E> {
    let mut rows = vec![vec![zero; size]; size];
    for (map, weight) in maps.iter().zip(weights) {
        for (row, image) in rows.iter_mut().zip(map.images(size)) {
            row[image.index()] = add(&row[image.index()], weight)?;
        }
    }
    Ok(rows)
}

/// The place of a vertex on its level, from 0.
pub fn vertex_number(vertex: &[Letter], degree: usize) -> BigUint {
    vertex.iter().fold(BigUint::ZERO, |number, letter| {
        number * degree + letter.index()
    })
}

/// What a permutation of a level with `deep` vertices does on a level above, if it keeps the tree.
pub fn action_above(perm: &PointMap, deep: usize, shallow: usize) -> Option<PointMap> {
    let below = Some(deep / shallow).filter(|&below| below > 0 && perm.degree() <= deep)?;
    let ancestor_of_image =
        |vertex| Letter::from_index(perm.image(Letter::from_index(vertex)).index() / below);
    let above = PointMap::new((0..deep).step_by(below).map(ancestor_of_image).collect());
    let agrees =
        |vertex| ancestor_of_image(vertex) == above.image(Letter::from_index(vertex / below));
    (0..deep).all(agrees).then_some(above)
}
