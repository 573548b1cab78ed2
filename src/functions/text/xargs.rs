use crate::formats::shell_word;
use crate::functions::prelude::*;

const SUFFIX: Valued = Valued { long: "suffix", value: "TEXT", help: "End each line with TEXT" };
const LENGTH: Valued = Valued { long: "length", value: "N", help: "Put at most N bytes on a line [default: 1000]" };

pub static FUNCTION: Function = Function {
    name: "xargs",
    summary: "Lines of COMMAND, each with as many words as fit",
    details: "Nothing is run: write the lines to a file, and run that with `sh -e`, which stops at a failure. Piped \
        to sh, a command that reads standard input would swallow the later lines. Words are quoted for sh where \
        they need it, except under `--makepp`. An empty list gives no line, and a word too long gets a line of its \
        own. `-0` sets only the input side, so that the output is still a script.",
    params: &[Param::operand("COMMAND"), Param::list("WORDS"), Param::option(&SUFFIX), Param::option(&LENGTH)],
    examples: &[
        Example("mkfn xargs --length 12 rm aaa bbb ccc", "rm aaa bbb\nrm ccc"),
        Example("mkfn xargs echo 'a;b' >commands && sh -e commands", "a;b"),
    ],
    shape: Shape::Commands,
    run,
    resembles: &StandardTool::XARGS,
    checks: &[Check::NamesFromTop],
    ..Function::MAKEPP
};

const DEFAULT_LENGTH: usize = 1000;

fn run(call: &mut Call) -> Result<()> {
    let command = call.arg(0);
    let ending = match trim(call.option(&SUFFIX).unwrap_or_default()) {
        b"" => Vec::new(),
        suffix => [b" ", suffix].concat(),
    };
    let length = match call.option(&LENGTH).map(trim) {
        None => DEFAULT_LENGTH,
        Some(b"") if !call.is_command => DEFAULT_LENGTH,
        Some(text) => (str::from_utf8(text).ok().and_then(|text| text.parse().ok()).filter(|&length| length > 0))
            .with_context(|| format!("the length must be a whole number above 0, not {}", shown(text)))?,
    };
    let quotes = call.settings().xargs_quotes;
    let mut arguments = Vec::new();
    call.each_word(|word, out| {
        let earlier = arguments.len();
        arguments.push(b' ');
        if quotes {
            shell_word(&word, &mut arguments);
        } else {
            arguments.extend_from_slice(&word);
        }
        if earlier > 0 && command.len() + arguments.len() + ending.len() > length {
            out.bytes(&[command, &arguments[..earlier], &ending].concat())?;
            arguments.drain(..earlier);
        }
        Ok(())
    })?;
    if arguments.is_empty() { Ok(()) } else { call.out.bytes(&[command, &arguments, &ending].concat()) }
}

#[cfg(test)]
mod tests {
    use crate::testing::*;

    #[test]
    fn the_suffix_and_the_quotes_count_toward_the_length() {
        assert_eq!(expand("$(xargs rm, a b toolong c, >x, 9)"), "rm a b >x\nrm toolong >x\nrm c >x");
        assert_eq!(expand("$(xargs rm,)"), "");
        assert_eq!(expand("$(xargs rm,a;b)"), "rm 'a;b'");
    }

    #[test]
    fn errors_name_their_cause() {
        assert_fails("$(xargs rm,a,,0)", "above 0");
    }
}
