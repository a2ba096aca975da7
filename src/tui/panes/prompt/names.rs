//! What the prompt knows about names: completions, and the answer to `?Name`.

use crate::lang::{self, Builtin, builtins};
use crate::tui::workers::listing::Listing;

pub struct Candidate {
    pub name: String,
    /// A function's first form, or the name again. The hint line has all forms of the chosen one.
    pub form: String,
    pub summary: String,
}

pub fn forms(builtin: &Builtin) -> String {
    builtin.forms().collect::<Vec<_>>().join("  ")
}

pub fn word_at_end(text: &str) -> &str {
    &text[text
        .trim_end_matches(|character: char| character.is_alphanumeric() || character == '_')
        .len()..]
}

/// The names that start with this text: in this case if there are any, and else in any case.
pub fn candidates(start: &str, listing: &Listing) -> Vec<Candidate> {
    let folded = start.to_lowercase();
    let fits = |name: &str| name.to_lowercase().starts_with(&folded);
    let candidate = |name: &str, form, summary: &str| Candidate {
        name: name.into(),
        form,
        summary: summary.into(),
    };
    let bound = listing
        .entries()
        .iter()
        .filter(|binding| fits(&binding.name));
    let mut found: Vec<_> = bound
        .map(|it| candidate(&it.name, it.name.clone(), &it.summary))
        .collect();
    for builtin in builtins::all() {
        let spelt = |name| builtin.called(name).forms().next().unwrap_or_default();
        found.extend(
            builtin
                .names()
                .filter(|name| fits(name))
                .map(|name| candidate(name, spelt(name), builtin.summary)),
        );
    }
    found.extend(
        lang::KEYWORDS
            .iter()
            .filter(|word| fits(word))
            .map(|&word| candidate(word, word.into(), "keyword")),
    );
    if found
        .iter()
        .any(|candidate| candidate.name.starts_with(start))
    {
        found.retain(|candidate| candidate.name.starts_with(start));
    }
    found.sort_by(|one, other| one.name.cmp(&other.name));
    found.dedup_by(|one, other| one.name == other.name);
    found
}

/// What `?Name` answers.
pub fn describe(topic: &str) -> Result<String, String> {
    let folded = topic.to_lowercase();
    let is_named = |builtin: &&Builtin| builtin.names().any(|name| name.to_lowercase() == folded);
    if let Some(builtin) = builtins::find(topic).or_else(|| builtins::all().find(is_named)) {
        let forms = builtin.forms().collect::<Vec<_>>().join("\n");
        return Ok(format!(
            "{forms}\n{}\nExample: {}",
            builtin.summary, builtin.example
        ));
    }
    let mentions = |builtin: &&Builtin| {
        builtin
            .names()
            .chain([builtin.summary])
            .any(|text| text.to_lowercase().contains(&folded))
    };
    let related: Vec<_> = builtins::all()
        .filter(mentions)
        .map(|builtin| builtin.name)
        .collect();
    if related.is_empty() {
        return Err(format!(
            "No function mentions {topic}. A lone ? lists them all."
        ));
    }
    Ok(format!(
        "Functions that mention {topic}: {}",
        related.join(", ")
    ))
}
