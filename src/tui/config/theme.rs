//! Themes: a style for each role that text plays on the screen.

use std::collections::BTreeMap;
use std::path::Path;

use ratatui::style::{Color, Modifier, Style};
use serde::Deserialize;

use super::json::read_json;

pub const BUNDLED: [(&str, &str); 5] = [
    ("default", include_str!("../../../themes/default.json")),
    ("dark", include_str!("../../../themes/dark.json")),
    ("light", include_str!("../../../themes/light.json")),
    (
        "high-contrast",
        include_str!("../../../themes/high-contrast.json"),
    ),
    ("mono", include_str!("../../../themes/mono.json")),
];

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Role {
    Text,
    Dim,
    Border,
    Focus,
    Title,
    Cursor,
    Selected,
    Key,
    Name,
    Active,
    Mark,
    Error,
    Warning,
    Success,
    /// The edges of the generators, in turn.
    Line1,
    Line2,
    Line3,
    Line4,
    Line5,
    Line6,
}

/// A style written as words: `bold yellow on #202020`.
#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(try_from = "String")]
struct WrittenStyle(Style);

impl TryFrom<String> for WrittenStyle {
    type Error = String;

    fn try_from(words: String) -> Result<Self, String> {
        let colour = |word: &str| {
            word.parse::<Color>()
                .map_err(|_| format!("\"{word}\" is not a colour or a style"))
        };
        let mut style = Style::new();
        let mut words = words.split_whitespace();
        while let Some(word) = words.next() {
            style = match word {
                "plain" => style,
                "bold" => style.add_modifier(Modifier::BOLD),
                "dim" => style.add_modifier(Modifier::DIM),
                "italic" => style.add_modifier(Modifier::ITALIC),
                "underline" => style.add_modifier(Modifier::UNDERLINED),
                "reverse" => style.add_modifier(Modifier::REVERSED),
                "on" => style.bg(colour(
                    words.next().ok_or("\"on\" needs a colour after it")?,
                )?),
                _ => style.fg(colour(word)?),
            };
        }
        Ok(Self(style))
    }
}

#[derive(Clone, Debug, Deserialize)]
pub struct Theme(BTreeMap<Role, WrittenStyle>);

impl Default for Theme {
    fn default() -> Self {
        Self::bundled("default").expect("the default theme is valid")
    }
}

impl Theme {
    fn bundled(name: &str) -> Option<Self> {
        serde_json::from_str(BUNDLED.iter().find(|(known, _)| *known == name)?.1).ok()
    }

    /// The user's theme of this name, or else the bundled one. Roles left out look as in the default.
    pub fn load(name: &str, config: Option<&Path>) -> Result<Self, String> {
        let file = config.map(|folder| folder.join("themes").join(format!("{name}.json")));
        let own: Option<Self> = file.map(|file| read_json(&file)).transpose()?.flatten();
        let chosen = own.or_else(|| Self::bundled(name)).ok_or_else(|| {
            format!(
                "there is no theme {name}: choose from {}",
                Self::names(config).join(", ")
            )
        })?;
        let mut theme = Self::default();
        theme.0.extend(chosen.0);
        Ok(theme)
    }

    pub fn names(config: Option<&Path>) -> Vec<String> {
        let files = config
            .and_then(|folder| folder.join("themes").read_dir().ok())
            .into_iter()
            .flatten()
            .flatten();
        let mut own: Vec<String> = files
            .filter_map(|file| Some(file.file_name().to_str()?.strip_suffix(".json")?.to_owned()))
            .collect();
        own.retain(|name| BUNDLED.iter().all(|(bundled, _)| bundled != name));
        own.sort();
        BUNDLED
            .iter()
            .map(|(name, _)| (*name).to_owned())
            .chain(own)
            .collect()
    }

    /// The whole style of a role: it leaves nothing of what was drawn before.
    pub fn style(&self, role: Role) -> Style {
        let look = |role| self.0.get(&role).map_or(Style::new(), |look| look.0);
        Style::reset().patch(look(Role::Text)).patch(look(role))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn load_own(json: &[u8]) -> Result<Theme, String> {
        let config = tempfile::tempdir().unwrap();
        std::fs::create_dir(config.path().join("themes")).unwrap();
        std::fs::write(config.path().join("themes/own.json"), json).unwrap();
        Theme::load("own", Some(config.path()))
    }

    #[test]
    fn bundled_themes_give_every_role() {
        for (name, _) in BUNDLED {
            assert_eq!(
                Theme::bundled(name).unwrap().0.len(),
                Role::Line6 as usize + 1,
                "{name}"
            );
        }
    }

    #[test]
    fn mono_has_no_colour() {
        assert!(
            Theme::bundled("mono")
                .unwrap()
                .0
                .values()
                .all(|look| look.0.fg.is_none() && look.0.bg.is_none())
        );
    }

    #[test]
    fn an_own_theme_fills_in_from_the_default_and_may_have_a_byte_order_mark() {
        let theme = load_own(b"\xef\xbb\xbf{\"key\": \"red on #010203\"}\r\n").unwrap();
        assert_eq!(theme.style(Role::Key).bg, Some(Color::Rgb(1, 2, 3)));
        assert_eq!(
            theme.style(Role::Error),
            Theme::default().style(Role::Error)
        );
    }

    #[test]
    fn a_bad_theme_is_refused_with_place_and_cause() {
        let message = load_own(b"{\n\"key\": \"blurple\"}").unwrap_err();
        assert!(
            ["own.json", "blurple", "line 2"]
                .iter()
                .all(|part| message.contains(part)),
            "{message}"
        );
        assert!(
            Theme::load("absent", None)
                .unwrap_err()
                .contains("high-contrast")
        );
    }
}
