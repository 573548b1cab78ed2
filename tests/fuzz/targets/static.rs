//! A byte that picks a question, a byte that picks what a program prints, and then a makefile.
//!
//! The makefile finds that output in `U`. An answer of `--static` without a warning must hold whatever it is.

use bstr::ByteSlice;

use super::jail;

const QUESTIONS: [&str; 10] = [
    "var X",
    "var --default none X",
    "var --target all X",
    "vars",
    "targets",
    "targets --describe",
    "recipe all",
    "prerequisites all",
    "affected src/a.c",
    "--makepp var X",
];
const OUTPUTS: [&str; 4] = ["", "a", "a b", "src/a.c"];

pub fn check(data: &[u8]) {
    let [question, output, text @ ..] = data else { return };
    let question = QUESTIONS[usize::from(*question) % QUESTIONS.len()];
    let output = OUTPUTS[usize::from(*output) % OUTPUTS.len()];
    let ask = |guard: &str, value: &str| {
        jail::put("/work/Makefile", &[b"U := ", value.as_bytes(), b"\n", text].concat());
        jail::run(&[guard].into_iter().chain(question.split(' ')).map(str::as_bytes).collect::<Vec<_>>(), b"")
    };
    let (guess, truth) = (ask("--static", "$(shell u)"), ask("--no-exec", output));
    // A makefile can tell the two apart by reading itself, or by the trace that `shell` leaves.
    if ["Makefile", "MAKEFILE_LIST", "SHELLSTATUS", ".VARIABLES"].iter().any(|word| text.contains_str(word)) {
        return;
    }
    let Some(truth) = truth else { return };
    let case = format!("{question}, with {output:?} in U: {:?}", text.as_bstr());
    if let Some(guess) = guess.filter(|guess| !guess.messages.contains_str("warning")) {
        assert_eq!(guess.output, truth.output, "{case}");
    }
    let with_all_known = ask("--static", output).map(|answer| answer.output);
    assert_eq!(with_all_known, Some(truth.output), "nothing is unknown in {case}");
}
