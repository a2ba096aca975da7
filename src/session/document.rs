//! Everything that a session holds: the variables and their surroundings, the log and the view.

use super::Log;
use crate::core::Letter;
use crate::lang::Bindings;
use crate::lang::dialect::Surroundings;

/// The values are the interpreter's own, not copies, so a document stays on its thread.
#[derive(Clone, Default)]
pub struct Document {
    pub bindings: Bindings,
    pub surroundings: Surroundings,
    pub log: Log,
    pub view: SavedView,
    /// The faults in its file that each cost an entry of the log, the verdict or the view.
    pub losses: Vec<String>,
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
