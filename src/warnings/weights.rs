//! A file of weights that spells its names in another way than the list.

use foldhash::HashMap;

use super::{Kind, Warnings};
use crate::order::Sequence;
use crate::system::paths::split_directory;
use crate::words::{Word, shown};

/// Among so many, one is likely to be in the file under another spelling.
const MOST_WORDS: usize = 1000;

/// None of `words` is among `names`. That is no mistake if either is empty, as on a first run.
pub fn check(warnings: &Warnings, file: &[u8], names: &[&[u8]], words: &Sequence) {
    let (Some(&first_name), Some(first_word)) = (names.first(), words.iter().next()) else { return };
    warnings.once(Kind::Weights, || {
        let words = words.iter().take(MOST_WORDS).map(Word::bytes);
        let by_last_component: HashMap<_, _> = words.map(|word| (split_directory(word).1, word)).collect();
        let pairs = || names.iter().filter_map(|&name| Some((name, *by_last_component.get(split_directory(name).1)?)));
        let differs_by_prefix = |(name, word): &(&[u8], &[u8])| name.ends_with(word) || word.ends_with(name);
        let (name, word) =
            pairs().find(differs_by_prefix).or_else(|| pairs().next()).unwrap_or((first_name, first_word.bytes()));
        format!(
            "{} names no word of the list, so all weigh the same; it has {} where the list has {}, so spell its names \
            as the list does",
            shown(file),
            shown(name),
            shown(word)
        )
    });
}
