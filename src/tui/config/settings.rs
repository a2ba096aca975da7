//! The user's folders and `settings.json`.

use std::io::Write;
use std::path::{Path, PathBuf};

use serde::Deserialize;

use super::json::read_json;
use super::theme::Theme;
use crate::os::disk::{self, Staged};

/// Where things are kept between runs. An account without a home has neither folder.
#[derive(Clone, Debug, Default)]
pub struct Folders {
    pub config: Option<PathBuf>,
    pub state: Option<PathBuf>,
}

impl Folders {
    pub fn of_user() -> Self {
        let config = directories::ProjectDirs::from("", "", "frex")
            .map(|folders| folders.config_dir().into());
        Self {
            config,
            state: disk::state_folder(),
        }
    }
}

#[derive(Default, Deserialize)]
#[serde(deny_unknown_fields)]
struct SettingsFile {
    theme: Option<String>,
    mouse: Option<bool>,
    ascii: Option<bool>,
}

/// What the command line says.
#[derive(Default)]
pub struct Flags {
    pub ascii: bool,
    pub no_mouse: bool,
    pub theme: Option<String>,
}

/// Puts the theme in `settings.json`, and leaves its other entries as they are.
pub fn keep_theme(name: &str, config: Option<&Path>) -> Result<(), String> {
    let folder = config.ok_or("there is no home folder")?;
    let path = folder.join("settings.json");
    let mut entries: serde_json::Map<_, _> = read_json(&path)?.unwrap_or_default();
    entries.insert("theme".into(), name.into());
    let write = || {
        std::fs::create_dir_all(folder)?;
        let mut staged = Staged::new(&path)?;
        writeln!(staged, "{}", serde_json::to_string_pretty(&entries)?)?;
        staged.commit()
    };
    write().map_err(|error| {
        format!(
            "cannot write {}: {}",
            disk::shown(&path),
            disk::cause(&error)
        )
    })
}

pub struct Settings {
    /// Whether `NO_COLOR` is set, which comes before the theme in the file.
    pub is_colourless: bool,
    pub theme: Theme,
    pub mouse: bool,
    pub ascii: bool,
}

impl Settings {
    /// Flags come before the environment, and that before the file. Also returns what was wrong.
    pub fn resolve(
        flags: &Flags,
        folders: &Folders,
        variable: impl Fn(&str) -> Option<String>,
    ) -> (Self, Vec<String>) {
        let variable = |name: &str| variable(name).filter(|value| !value.is_empty());
        let mut complaints = Vec::new();
        let config = folders.config.as_deref();
        let file: SettingsFile = match config
            .map(|folder| read_json(&folder.join("settings.json")))
            .transpose()
        {
            Ok(file) => file.flatten().unwrap_or_default(),
            Err(why) => {
                complaints.push(format!("{why}. Using the default settings."));
                SettingsFile::default()
            }
        };
        let colourless = variable("NO_COLOR").map(|_| "mono");
        let name = flags
            .theme
            .as_deref()
            .or(colourless)
            .or(file.theme.as_deref());
        let theme = Theme::load(name.unwrap_or("default"), config).unwrap_or_else(|why| {
            complaints.push(format!("{why}. Using the default theme."));
            colourless
                .and_then(|name| Theme::load(name, None).ok())
                .unwrap_or_default()
        });
        let locale = ["LC_ALL", "LC_CTYPE", "LANG"]
            .into_iter()
            .find_map(variable)
            .unwrap_or_default();
        let is_unicode = locale.to_lowercase().replace('-', "").contains("utf8");
        let ascii = flags.ascii || file.ascii.unwrap_or(!is_unicode);
        (
            Self {
                is_colourless: colourless.is_some(),
                theme,
                ascii,
                mouse: !flags.no_mouse && file.mouse.unwrap_or(true),
            },
            complaints,
        )
    }
}

#[cfg(test)]
mod tests {
    use super::super::theme::Role;
    use super::*;

    fn resolve(file: &str, flags: &Flags, variables: &[(&str, &str)]) -> (Settings, Vec<String>) {
        let config = tempfile::tempdir().unwrap();
        std::fs::write(config.path().join("settings.json"), file).unwrap();
        let folders = Folders {
            config: Some(config.path().into()),
            state: None,
        };
        Settings::resolve(flags, &folders, |name| {
            Some(variables.iter().find(|pair| pair.0 == name)?.1.into())
        })
    }

    #[test]
    fn the_locale_chooses_ascii() {
        let ascii = |variables| resolve("{}", &Flags::default(), variables).0.ascii;
        assert!(!ascii(&[("LC_ALL", ""), ("LANG", "de_DE.utf8")]));
        assert!(ascii(&[("LC_ALL", "C"), ("LANG", "en_GB.UTF-8")]));
        assert!(ascii(&[]));
    }

    #[test]
    fn no_color_beats_the_file_and_yields_to_the_flag() {
        let colour = |flags| {
            resolve(r#"{"theme": "dark"}"#, &flags, &[("NO_COLOR", "1")])
                .0
                .theme
                .style(Role::Key)
                .fg
                .unwrap()
        };
        assert_eq!(colour(Flags::default()), ratatui::style::Color::Reset);
        assert_eq!(
            colour(Flags {
                theme: Some("light".into()),
                ..Flags::default()
            })
            .to_string(),
            "25"
        );
    }

    #[test]
    fn a_bad_file_gives_a_message_and_the_defaults() {
        let (settings, complaints) =
            resolve(r#"{"mouse": false, "mice": 3}"#, &Flags::default(), &[]);
        assert!(settings.mouse);
        assert!(complaints[0].contains("mice"), "{complaints:?}");
    }
}
