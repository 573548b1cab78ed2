//! `uniq` and `sort` on flags of two words.

use std::rc::Rc;

use foldhash::{HashMap, HashSet};

use super::{Kind, Warnings};
use crate::formats::Lack;
use crate::steps::{Flow, Tap};
use crate::words::{Batch, shown};

/// No command line has more flags.
const MOST_WORDS: usize = 4096;

#[derive(Clone, Copy, PartialEq)]
pub enum Order {
    Sorted,
    FirstPlaces,
    LastPlaces,
}

/// Keeps the start of a list that has flags, and works out what the function will make of it.
pub struct FlagCheck {
    warnings: Rc<Warnings>,
    order: Order,
    words: Vec<Vec<u8>>,
}

impl FlagCheck {
    pub fn new(warnings: Rc<Warnings>, order: Order) -> Self {
        FlagCheck { warnings, order, words: Vec::new() }
    }

    fn result(&self) -> Vec<&Vec<u8>> {
        let (mut words, mut seen): (Vec<_>, _) = (self.words.iter().collect(), HashSet::default());
        match self.order {
            Order::Sorted => words.sort_unstable(),
            Order::LastPlaces => words.reverse(),
            Order::FirstPlaces => {}
        }
        words.retain(|&word| seen.insert(word));
        if self.order == Order::LastPlaces {
            words.reverse();
        }
        words
    }

    fn parted_flag(&self) -> Option<&[Vec<u8>]> {
        let (mut start, mut lack, result) = (0, Lack::default(), self.result());
        let places: HashMap<_, _> = result.iter().zip(0..).collect();
        self.words.iter().enumerate().find_map(|(index, word)| {
            // An optional argument may as well be the next word of some other list, so it starts anew too.
            start = if lack.needs(word) { start } else { index };
            lack = lack.after(word);
            let flag = &self.words[start..=index];
            // In `-o -x`, both may be the options of some other program.
            let has_argument = flag.len() > 1 && (flag[0].len() > 2 || !word.starts_with(b"-"));
            let is_whole = || result[places[&&flag[0]]..].iter().take(flag.len()).copied().eq(flag);
            (lack.is_none() && has_argument && !is_whole()).then_some(flag)
        })
    }
}

impl Tap for FlagCheck {
    fn see(&mut self, words: Batch) -> Flow {
        if self.words.is_empty() && !words.is_used_up() && !words.clone().any(|word| word.starts_with(b"-")) {
            return Flow::Stop;
        }
        self.words.extend(words.take(MOST_WORDS - self.words.len()).map(|word| word.to_vec()));
        Flow::stop_if(self.words.len() == MOST_WORDS)
    }
}

/// A tap is dropped when it stops, or with its list.
impl Drop for FlagCheck {
    fn drop(&mut self) {
        if let Some(flag) = (!self.words.is_empty()).then(|| self.parted_flag()).flatten() {
            self.warnings.once(Kind::PartedFlag, || {
                format!("this parts the words of the flag {}; use --format=flags", shown(&flag.join(&b' ')))
            });
        }
    }
}
