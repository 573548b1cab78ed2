//! The engine alone, with steps written out here. Their context is a log of what they did.

use std::cell::Cell;
use std::rc::Rc;

use anyhow::{Result, bail};

use super::*;
use crate::formats::{MAX_WORD, WORD_TOO_LONG};
use crate::words::{Batch, Split, Word};

type Log = Vec<String>;
type TestStep = fn(List<Log>, &mut Outlet<Log>, &mut Log) -> Result<()>;

fn copy(mut list: List<Log>, out: &mut Outlet<Log>, log: &mut Log) -> Result<()> {
    list.copy_to(out, log)
}

fn logged(mut list: List<Log>, out: &mut Outlet<Log>, log: &mut Log) -> Result<()> {
    list.each_word(out, log, |word, out, log| {
        log.push(String::from_utf8_lossy(&word).into());
        out.word(word)
    })?;
    log.push("end".into());
    Ok(())
}

fn first(mut list: List<Log>, out: &mut Outlet<Log>, log: &mut Log) -> Result<()> {
    list.each_word_while(out, log, |word, out, _| out.word(word).map(|()| Flow::Stop))
}

fn refuse_bad(mut list: List<Log>, out: &mut Outlet<Log>, log: &mut Log) -> Result<()> {
    list.each_word(out, log, |word, out, _| if *word == *b"bad" { bail!("bad word") } else { out.word(word) })
}

fn endless(_: List<Log>, out: &mut Outlet<Log>, log: &mut Log) -> Result<()> {
    while out.word(Word::new(b"y")).and_then(|()| out.pass_on_if_full(log))? == Flow::More {}
    bail!("this comes after the stop")
}

/// The words with `|` between them, or the step that failed and why.
fn run(text: &str, link: Content, steps: &[TestStep]) -> (Result<String, (usize, String)>, Log) {
    let (list, mut out, mut log) = (List::operands(text.as_bytes(), Split::Lines), Outlet::to_list(), Log::new());
    let links = vec![link; steps.len() - 1];
    let outcome = run_chain(list, &links, &|index, list, out, log| steps[index](list, out, log), &mut out, &mut log);
    let words = String::from_utf8(out.into_value()).unwrap().replace('\0', "|");
    (outcome.map(|()| words).map_err(|failure| (failure.step, failure.error.to_string())), log)
}

#[test]
fn names_pass_whole_and_text_is_split_again() {
    assert_eq!(run("a b\nc", Content::Names, &[copy, copy, copy]).0.unwrap(), "a b|c");
    assert_eq!(run("a b\nc", Content::Text, &[copy, copy]).0.unwrap(), "a|b|c");
}

#[test]
fn a_stop_ends_the_steps_before_as_if_their_list_had_ended() {
    let (words, log) = run(&"word\n".repeat(100_000), Content::Names, &[logged, copy, first]);
    assert_eq!(words.unwrap(), "word");
    assert!(log.len() < 10_000 && log.last().unwrap() == "end", "{} words were read", log.len());
}

#[test]
fn what_a_step_does_after_a_stop_is_of_no_account() {
    assert_eq!(run("", Content::Names, &[endless, copy, first]).0.unwrap(), "y");
    assert_eq!(run("", Content::Text, &[endless, first]).0.unwrap(), "y");
}

#[test]
fn a_word_past_the_limit_does_not_reach_the_next_step() {
    fn with_long_word<const LENGTH: usize>(_: List<Log>, out: &mut Outlet<Log>, _: &mut Log) -> Result<()> {
        [&b"a"[..], &vec![b'b'; LENGTH], b"c"].into_iter().try_for_each(|word| out.bytes(word))
    }
    fn lengths(mut list: List<Log>, out: &mut Outlet<Log>, log: &mut Log) -> Result<()> {
        list.each_word(out, log, |word, _, log| Ok(word.len().to_string()).map(|length| log.push(length)))
    }
    let too_long = with_long_word::<{ MAX_WORD + 1 }>;
    assert_eq!(run("", Content::Names, &[with_long_word::<MAX_WORD>, lengths]).1, ["1", "67108864", "1"]);
    assert_eq!(run("", Content::Names, &[too_long, first]).0.unwrap(), "a");
    for link in [Content::Names, Content::Text] {
        assert_eq!(run("", link, &[too_long, lengths]), (Err((0, WORD_TOO_LONG.into())), vec!["1".into()]));
    }
}

#[test]
fn an_error_names_its_step_stops_the_earlier_ones_and_fails_the_later_ones() {
    let (words, log) = run("a\nbad\nc", Content::Names, &[logged, refuse_bad, logged]);
    assert_eq!(words, Err((1, "bad word".to_owned())));
    assert_eq!(log, ["a", "bad", "c", "end"]);
    assert_eq!(run("bad", Content::Names, &[copy, copy, refuse_bad]).0.unwrap_err().0, 2);
}

#[test]
fn a_long_chain_needs_no_large_stack() {
    let thread = std::thread::Builder::new().stack_size(256 << 10);
    let words = thread.spawn(|| run("a\nb", Content::Names, &[copy as TestStep; 500]).0).unwrap().join().unwrap();
    assert_eq!(words.unwrap(), "a|b");
}

#[test]
fn a_tap_sees_words_until_it_stops_and_the_step_gets_them_all() {
    struct Count(Rc<Cell<usize>>);
    impl Tap for Count {
        fn see(&mut self, words: Batch) -> Flow {
            self.0.set(self.0.get() + words.count());
            Flow::stop_if(self.0.get() > 0)
        }
    }
    let (text, seen) = ("word ".repeat(10_000), Rc::new(Cell::new(0)));
    let mut list = List::operands(text.as_bytes(), Split::Words);
    list.tap(Box::new(Count(seen.clone())));
    assert_eq!(Split::Null.items(&list.gather(&mut ()).unwrap()).count(), 10_000);
    assert!((1..10_000).contains(&seen.get()));
}

#[test]
fn spaces_are_kept_on_the_way_in_and_plain_on_the_way_out() {
    let translated = |text: &[u8], split: Split, spaces: Spaces| {
        let (mut list, mut words) = (List::operands(text, split), Vec::new());
        list.translate(spaces);
        let outcome = list.each_word(&mut Outlet::to_list(), &mut words, |word, _, words| {
            words.push(word.to_vec());
            Ok(())
        });
        (words.join(&b'|'), outcome.is_ok())
    };
    assert_eq!(translated(b"a b\nc", Split::Lines, Spaces::Kept), (b"a\0b|c".to_vec(), true));
    assert_eq!(translated(b"a\0b c", Split::Words, Spaces::Plain), (b"a b|c".to_vec(), true));
    assert_eq!(translated(b"a\nb\tc\nd", Split::Lines, Spaces::Kept), (b"a".to_vec(), false));
}

#[test]
fn pieces_join_to_the_list_as_text() {
    let (text, mut pieces) = ("a  b\n".repeat(5000), Vec::new());
    let mut list = List::operands(text.as_bytes(), Split::Words);
    let keep = |piece: &[u8], _: &mut Outlet<_>, pieces: &mut Vec<Vec<u8>>| {
        pieces.push(piece.to_vec());
        Ok(())
    };
    list.each_piece(&mut Outlet::to_list(), &mut pieces, keep).unwrap();
    assert!(pieces.len() > 1);
    assert_eq!(pieces.concat(), ["a b"; 5000].join(" ").as_bytes());
}
