//! Every format gives the same words, or the same fault, wherever reads split its input.

use std::io::{self, Read};

use super::*;
use crate::words::Split;

/// Gives its bytes in reads of random sizes.
struct Trickle(io::Cursor<Vec<u8>>, fastrand::Rng, usize);

impl Read for Trickle {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let size = self.1.usize(1..=self.2).min(buffer.len());
        self.0.read(&mut buffer[..size])
    }
}

fn named(name: &str) -> Input {
    Input::new(Format::parse(name.as_bytes(), "in", Format::all()).unwrap())
}

fn streamed(text: &[u8], input: Input, largest_read: usize) -> (Vec<Vec<u8>>, Option<String>) {
    let source = Trickle(io::Cursor::new(text.to_vec()), fastrand::Rng::with_seed(3), largest_read);
    let mut words = Vec::new();
    let mut reader = Reader::new(source, input, &Silent);
    loop {
        match reader.next_batch(None) {
            Ok(Some((batch, _))) => words.extend(batch.map(|word| word.to_vec())),
            end => return (words, end.err().map(|error| format!("{error:#}"))),
        }
    }
}

/// The words, or the fault after the place.
#[track_caller]
fn read(input: Input, text: &str) -> String {
    let whole = streamed(text.as_bytes(), input, 100_000);
    assert_eq!(streamed(text.as_bytes(), input, 1), whole);
    match whole {
        (words, None) => String::from_utf8(words.join(&b'|')).unwrap(),
        (_, Some(fault)) => fault.replace("cannot read standard input: ", ""),
    }
}

#[test]
fn streams_give_the_words_of_the_plain_tokenizer() {
    let mut random = fastrand::Rng::with_seed(4);
    for _ in 0..300 {
        let rarity = random.usize(4..200);
        let text: Vec<u8> =
            (0..random.usize(..20_000)).map(|_| *b" \n\r\x0b\"".get(random.usize(..rarity)).unwrap_or(&b'a')).collect();
        for input in ["words", "lines", "null"].map(named) {
            let split = input.split();
            let items = text.split(|&byte| split.separates(byte));
            let items = items.map(|item| item.strip_suffix(b"\r").filter(|_| split == Split::Lines).unwrap_or(item));
            let plain: Vec<_> = items.filter(|item| !item.is_empty()).map(<[u8]>::to_vec).collect();
            assert!(split.items(&text).eq(&plain));
            assert_eq!(streamed(&text, input, [7, 900, 30_000][random.usize(..3)]), (plain, None));
        }
    }
}

#[test]
fn no_result_depends_on_where_reads_split_the_input() {
    let mut random = fastrand::Rng::with_seed(5);
    let marks: [&[u8]; 8] = [b"", b"", b"", b"", b"\xef\xbb\xbf", b"\xff\xfe", b"\xfe\xff", b"\xef"];
    let formats: [(Input, &[&[u8]]); 8] = [
        (
            named("words"),
            &[b"a", b" ", b"\n", b"\n\"", b"\"\n", b"\"", br"\303", b"\\", b"\r", b"\0", b"\xd8", b"\xdc"],
        ),
        (
            named("lines"),
            &[b"a", b" ", b"\n", b"\n\"", b"\"\n", br"\n", br"\303", b"\\", b"\r", b"\0", b"\xd8", b"\xdc"],
        ),
        (named("null"), &[b"a", b"\0", b"\n", b"\""]),
        (named("git"), &[b"a", b" ", b"\n", b"\n\"", b"\"\n", br"\303", b"\\", b"t", b"\r"]),
        (named("json"), &[b"\"a\"", b"\"", b"[", b"]", b",", b" ", b"\\", br"\ud83d", br"\ude00", b"u", b"null"]),
        (named("shell"), &[b"a", b" ", b"\n", b"\r", b"'", b"\"", b"\\", b"$'", b"$", b"x", b"1", b"c"]),
        (named("sep=::"), &[b"a", b":", b" ", b"\n", b"\r"]),
        (named("sep=a\na"), &[b"a", b"b", b"\n"]),
    ];
    for _ in 0..1500 {
        for (input, parts) in formats {
            let mut text = marks[random.usize(..marks.len())].to_vec();
            (0..random.usize(..14)).for_each(|_| text.extend(parts[random.usize(..parts.len())]));
            let (words, fault) = streamed(&text, input, 100_000);
            for largest_read in [1, 4] {
                let split = streamed(&text, input, largest_read);
                assert_eq!(
                    (&split.0, split.1.is_some()),
                    (&words, fault.is_some()),
                    "{} {text:?}",
                    input.format.name()
                );
            }
        }
    }
}

#[test]
fn only_a_whole_line_with_a_high_escape_is_decoded_unasked() {
    assert_eq!(
        read(named("words"), "a\n\"d s/\\303\\251\\\".c\"\r\nb \"\\303\\251\"\n\"\\303\\251\""),
        "a|d|s/é\".c|b|\"\\303\\251\"|é"
    );
    assert_eq!(
        read(named("lines"), "\"a b\"\n\"\\t\"\n\"\\303\\251\" \n\"\\303\\q\""),
        "\"a b\"|\"\\t\"|\"\\303\\251\" |\"\\303\\q\""
    );
    assert_eq!(read(named("lines"), r#""\"\303\251\\303\"""#), r#""é\303""#);
    assert_eq!(read(named("lines").verbatim(), r#""\303\251""#), r#""\303\251""#);
    assert!(read(named("lines"), r#""\303\251\n""#).ends_with("use --in=git"));
}

#[test]
fn git_lines() {
    assert_eq!(read(named("git"), "a b \r\n\n\"\\303\\251\\n\\\\\"\nq\"\n\"s p\""), "a b |é\n\\|q\"|s p");
    assert_eq!(read(named("git"), "a\n\"b\nc\""), "line 2, column 1: this quote is not closed");
    assert!(read(named("git"), r#""a\x41""#).starts_with("line 1, column 3: git writes no escape"));
    assert!(read(named("git"), r#""\000""#).starts_with("line 1, column 2"));
    assert_eq!(read(named("git"), r#""a" -> "b""#), "line 1, column 4: text follows the closing quote");
    assert!(read(named("git"), "a\rb\r").contains("CR alone"));
}

#[test]
fn lenient_git_lines_stay_unless_they_are_in_gits_form_and_no_name() {
    let input = Input { git_quotes: GitQuotes::Unless(|line| line == br#""a""#), ..named("git") };
    assert_eq!(read(input, "\"Hi\" x\n\"a\"\n\"b c\"\n\"open\n\"\\x\""), r#""Hi" x|"a"|b c|"open|"\x""#);
}

#[test]
fn json_lists() {
    assert_eq!(read(named("json"), "[[\"a b\"], [], \"\"]\r\n\"\\ud83d\\ude00\\/\\n\"[\"é\"]"), "a b|😀/\n|é");
    for (text, fault) in [
        ("[\"a\",\n {}]", "line 2, column 2: this is an object"),
        ("[1]", "line 1, column 2: this is a number"),
        ("null", "line 1, column 1: this is null"),
        ("[true]", "line 1, column 2: this is a boolean"),
        (r#"["a" "b"]"#, "line 1, column 6: JSON needs a ','"),
        (r#"["a",]"#, "line 1, column 6: JSON needs a string"),
        (r#""a"]"#, "line 1, column 4: JSON needs a string"),
        (r#"["a""#, "line 1, column 5: the JSON ends inside an array"),
        (r#"["a", "b\"#, "line 1, column 7: this quote is not closed"),
        ("\"a\n\"", "line 1, column 1: this quote is not closed"),
        (r#""\x""#, r"line 1, column 2: the escape '\x'"),
        (r#""\ud83d""#, "line 1, column 2: the escape"),
        (r#""\u12""#, "line 1, column 2: the escape"),
        (r#""\u0000""#, "line 1, column 2: no word can hold"),
        ("\"\t\"", "line 1, column 2: JSON needs an escape"),
    ] {
        assert!(read(named("json"), text).starts_with(fault), "{text}: {}", read(named("json"), text));
    }
}

#[test]
fn shell_words() {
    assert_eq!(
        read(named("shell"), "-DA=\"b \\\"\\c\" '' \\ x\\\ny #z;$(a) '\\'\r\n$"),
        "-DA=b \"\\c| xy|#z;$(a)|\\|$"
    );
    assert_eq!(read(named("shell"), r#"$'\303\xa9\u00e9\n\'\cA' "$'" \$'a'"#), "éé\n'\x01|$'|$a");
    assert_eq!(read(named("shell"), "'a'\n b'c\nd"), "line 2, column 3: this quote is not closed");
    assert_eq!(read(named("shell"), "a\\"), "line 1, column 2: this backslash has nothing to escape");
    assert!(read(named("shell"), r"$'\0'").starts_with("line 1, column 3: the escape"));
    assert!(read(named("shell"), "a\nb\0c").starts_with("line 2: it holds a NUL byte"));
}

#[test]
fn separated_items() {
    assert_eq!(read(named("sep=,"), " a b ,,\tc\r\nd, \n"), "a b|c|d");
    assert_eq!(read(named("sep=::"), "a:b:::c::"), "a:b|:c");
}
