//! What a statement has printed.

use std::collections::VecDeque;

use crate::core::grouped;

/// Of a flood, the start and the end are kept.
const KEPT_AT_EACH_END: usize = 2 << 20;
const LONGEST_LATEST: usize = 1 << 13;

#[derive(Default)]
pub struct Printed {
    start: Vec<u8>,
    dropped: u64,
    end: VecDeque<u8>,
}

impl Printed {
    pub fn push(&mut self, bytes: &[u8]) {
        let (first, rest) = bytes.split_at(bytes.len().min(KEPT_AT_EACH_END - self.start.len()));
        let (skipped, last) = rest.split_at(rest.len().saturating_sub(KEPT_AT_EACH_END));
        let displaced = (self.end.len() + last.len()).saturating_sub(KEPT_AT_EACH_END);
        self.start.extend_from_slice(first);
        self.end.drain(..displaced);
        self.end.extend(last);
        self.dropped += (skipped.len() + displaced) as u64;
    }

    pub fn is_empty(&self) -> bool {
        self.start.is_empty()
    }

    /// The last lines, the oldest first.
    pub fn latest(&self, most: usize) -> Vec<String> {
        let backwards = self.start.iter().chain(&self.end).rev();
        let mut bytes: Vec<u8> = backwards.take(LONGEST_LATEST).copied().collect();
        bytes.reverse();
        let text = String::from_utf8_lossy(bytes.trim_ascii_end());
        let mut lines: Vec<_> = text.lines().rev().take(most).map(String::from).collect();
        lines.reverse();
        lines
    }

    pub fn text(&self) -> String {
        let mut bytes = self.start.clone();
        if self.dropped > 0 {
            bytes
                .extend(format!("\n[{} more bytes were printed]\n", grouped(self.dropped)).bytes());
        }
        bytes.extend(&self.end);
        String::from_utf8_lossy(&bytes)
            .trim_end_matches('\n')
            .into()
    }
}
