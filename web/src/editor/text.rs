//! Positions in text: across an edit, between bytes and the browser's UTF-16, and in parts of a long file.

use std::ops::Range;

/// A text box takes a noticeable time to lay out more than this, so longer texts are edited a part at a time.
pub(super) const LONG_TEXT: usize = 16_000;
const PART: usize = 3_000;

/// The one stretch in which two texts differ.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Difference {
    pub(super) start: usize,
    pub(super) old_end: usize,
    pub(super) new_end: usize,
}

impl Difference {
    pub(super) fn between(old: &str, new: &str) -> Self {
        if old == new {
            return Self { start: old.len(), old_end: old.len(), new_end: old.len() };
        }
        let start = old.floor_char_boundary(old.bytes().zip(new.bytes()).take_while(|(a, b)| a == b).count());
        let shared = old[start..].bytes().rev().zip(new[start..].bytes().rev()).take_while(|(a, b)| a == b).count();
        let old_end = old.ceil_char_boundary(old.len() - shared);
        Self { start, old_end, new_end: new.len() - (old.len() - old_end) }
    }

    /// Where a stretch of the old text is in the new one, unless the edit touched it.
    pub(super) fn carry(self, range: Range<usize>) -> Option<Range<usize>> {
        let moved = |position: usize| position - self.old_end + self.new_end;
        if range.end <= self.start {
            Some(range)
        } else {
            (range.start >= self.old_end).then(|| moved(range.start)..moved(range.end))
        }
    }
}

pub(super) fn to_utf16(text: &str, byte: usize) -> u32 {
    text[..text.floor_char_boundary(byte)].encode_utf16().count() as u32
}

pub(super) fn from_utf16(text: &str, units: u32) -> usize {
    let mut passed = 0;
    let reached = text.char_indices().find(|(_, c)| {
        passed += c.len_utf16();
        passed > units as usize
    });
    reached.map_or(text.len(), |(byte, _)| byte)
}

/// The part to show so that `position` is in it: whole lines, where lines are of a usual length.
pub(super) fn part_around(text: &str, position: usize) -> Range<usize> {
    if text.len() <= LONG_TEXT {
        return 0..text.len();
    }
    let boundary = |number: usize| {
        let rough = text.floor_char_boundary(number * PART);
        let newline = text.as_bytes()[rough..].iter().take(PART / 2).position(|&byte| byte == b'\n');
        if number == 0 { 0 } else { newline.map_or(rough, |offset| rough + offset + 1) }
    };
    let position = position.min(text.len() - 1);
    let number = position / PART - usize::from(boundary(position / PART) > position);
    boundary(number)..boundary(number + 1)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn spans_move_with_an_edit() {
        let difference = Difference::between("aε bb", "aλx bb");
        assert_eq!([0..1, 1..3, 4..6].map(|span| difference.carry(span)), [Some(0..1), None, Some(5..7)]);
    }

    #[test]
    fn the_browser_counts_an_emoji_as_two() {
        assert_eq!((to_utf16("😀ε!", 6), from_utf16("😀ε!", 3), from_utf16("😀ε!", 4)), (3, 6, 7));
    }

    #[test]
    fn the_parts_of_a_long_text_tile_it() {
        for text in ["S → a b\n".repeat(9000), "ε".repeat(20_000)] {
            let mut position = 0;
            while position < text.len() {
                let part = part_around(&text, position);
                assert!(part.start == position && text[part.clone()].len() <= 2 * PART);
                assert_eq!(part_around(&text, part.end - 1), part);
                position = part.end;
            }
        }
    }
}
