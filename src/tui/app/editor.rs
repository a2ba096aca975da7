//! Lending the terminal to the user's own editor.

use std::io;
use std::process::Command;

use crate::os::disk::cause;
use crate::tui::terminal::screen::Screen;

/// The text as the editor left it, or why there is none. The outer error is the terminal's.
pub fn edit(screen: &mut Screen, text: &str, file: &str) -> io::Result<Result<String, String>> {
    let chosen = ["VISUAL", "EDITOR"].into_iter().find_map(|name| {
        std::env::var(name)
            .ok()
            .filter(|value| !value.trim().is_empty())
    });
    let editor = chosen.unwrap_or_else(|| "vi".into());
    let prepare = || {
        let folder = tempfile::Builder::new()
            .prefix("frex-")
            .permissions(std::os::unix::fs::PermissionsExt::from_mode(0o700))
            .tempdir()?;
        std::fs::write(folder.path().join(file), text).map(|()| folder)
    };
    let folder = match prepare() {
        Ok(folder) => folder,
        Err(why) => {
            return Ok(Err(format!(
                "cannot write a file for the editor: {}",
                cause(&why)
            )));
        }
    };
    let path = folder.path().join(file);
    // The variable may hold arguments, as in `code --wait`, so a shell reads it.
    let mut command = Command::new("sh");
    command
        .arg("-c")
        .arg(format!("{editor} \"$1\""))
        .arg("sh")
        .arg(&path);
    Ok(match screen.lend(&mut command)? {
        Ok(status) if status.success() => read_back(&path),
        Ok(status) => Err(format!(
            "{editor} ended with {status}, so nothing has changed. $EDITOR names the editor."
        )),
        Err(why) => Err(format!("cannot start {editor}: {}", cause(&why))),
    })
}

fn read_back(path: &std::path::Path) -> Result<String, String> {
    let bytes = std::fs::read(path)
        .map_err(|why| format!("cannot read the edited text: {}", cause(&why)))?;
    let text = crate::notation::decode(&bytes)
        .map_err(|why| format!("cannot read the edited text: {why}"))?;
    Ok(text.trim_end().into())
}
