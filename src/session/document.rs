//! Everything that a session holds: the variables, the log and the view.

use super::Log;
use crate::core::Letter;
use crate::lang::Bindings;

/// The values are the interpreter's own, not copies, so a document stays on its thread.
#[derive(Default)]
pub struct Document {
    pub bindings: Bindings,
    pub log: Log,
    pub view: SavedView,
}

/// What the explorer was showing. It checks names and letters when it uses them, since the
/// selected value may have changed since.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct SavedView {
    /// The variable that the machine and tree panes show.
    pub selected: Option<String>,
    /// The pane that has the focus, from 1 to 4, or 0 for the explorer's choice.
    pub pane: u8,
    /// The name of the view in the third pane. Empty for the first that suits.
    pub shown_as: String,
    /// The level of Schreier graphs and spectra, where the user has chosen one.
    pub level: Option<usize>,
    /// In percent, where the user has set them: the left column, the machine in it, and the third pane in its column.
    pub sizes: [Option<u8>; 3],
    /// How actions are written in the tree. Empty for the default.
    pub labels: String,
    pub cursor: Vec<Letter>,
    /// The vertices that were made the root, outermost first.
    pub roots: Vec<Vec<Letter>>,
    /// Vertices whose ancestors are open, each with the number of levels open from it down.
    pub unfolded: Vec<(Vec<Letter>, usize)>,
    pub folded: Vec<Vec<Letter>>,
}
