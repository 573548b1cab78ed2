//! rc-style expansion: `o/$(M).o` is a word for each word of `M`.

use anyhow::Result;

use crate::words::{MAX_VALUE, append, value_too_large, words};

pub struct Factor {
    pub text: Vec<u8>,
    /// An empty `$( ...)` makes the whole word vanish, where an empty variable only adds nothing.
    pub is_list: bool,
}

pub fn write_product(factors: &[Factor], out: &mut Vec<u8>) -> Result<()> {
    let mut lists: Vec<Vec<&[u8]>> = Vec::new();
    for factor in factors {
        match words(&factor.text).collect::<Vec<_>>() {
            list if !list.is_empty() => lists.push(list),
            _ if factor.is_list => return Ok(()),
            _ => {}
        }
    }
    let count = lists.iter().fold(1_usize, |count, list| count.saturating_mul(list.len()));
    if count.saturating_mul(lists.len() + 1) > MAX_VALUE {
        return Err(value_too_large());
    }
    let mut choices = vec![0; lists.len()];
    for number in 0..count {
        out.extend((number > 0).then_some(b' '));
        lists.iter().zip(&choices).try_for_each(|(list, &choice)| append(out, list[choice]))?;
        for (list, choice) in lists.iter().zip(&mut choices).rev() {
            *choice = (*choice + 1) % list.len();
            if *choice > 0 {
                break;
            }
        }
    }
    Ok(())
}
