use std::cmp::Ordering;

use crate::functions::prelude::*;

pub static FUNCTION: Function = Function {
    name: "intcmp",
    summary: "LT, EQ or GT, as the integer LEFT compares with RIGHT",
    details: "A missing GT is EQ, and a missing EQ is empty. With none of the three, the result is the number if \
        both are equal. Integers may have any length.",
    params: &[
        Param::operand("LEFT"),
        Param::operand("RIGHT"),
        Param::operand("LT").lazy().optional(),
        Param::operand("EQ").lazy().optional(),
        Param::operand("GT").lazy().optional(),
    ],
    examples: &[Example("mkfn intcmp 9 10 less same more", "less")],
    run,
    ..Function::GNU_PURE
};

fn run(call: &mut Call) -> Result<()> {
    let (left, right) = (Integer::parse(call.arg(0), "LEFT")?, Integer::parse(call.arg(1), "RIGHT")?);
    let branch = match left.compare(&right) {
        Ordering::Equal if call.args.len() == 2 => return call.out.text(&left.text()),
        Ordering::Less => 2,
        Ordering::Greater if call.args.len() == 5 => 4,
        Ordering::Equal | Ordering::Greater => 3,
    };
    call.write_arg(branch).map(drop)
}

struct Integer<'a> {
    sign: i8,
    /// Without leading zeros.
    digits: &'a [u8],
}

impl<'a> Integer<'a> {
    fn parse(text: &'a [u8], name: &str) -> Result<Self> {
        let (sign, digits) = match trim(text) {
            [b'-', digits @ ..] => (-1, digits),
            [b'+', digits @ ..] | digits => (1, digits),
        };
        if digits.is_empty() || !digits.iter().all(u8::is_ascii_digit) {
            bail!("{name} must be a whole number, not {}", shown(text));
        }
        let digits = &digits[digits.iter().take_while(|&&digit| digit == b'0').count()..];
        Ok(Integer { sign: if digits.is_empty() { 0 } else { sign }, digits })
    }

    fn compare(&self, other: &Self) -> Ordering {
        let by_size = (self.digits.len(), self.digits).cmp(&(other.digits.len(), other.digits));
        self.sign.cmp(&other.sign).then(if self.sign < 0 { by_size.reverse() } else { by_size })
    }

    fn text(&self) -> Vec<u8> {
        match self.sign {
            0 => b"0".to_vec(),
            1 => self.digits.to_vec(),
            _ => [b"-", self.digits].concat(),
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::*;

    #[test]
    fn numbers_have_any_spelling_and_length() {
        assert_eq!(expand("$(intcmp -007, -7 ) $(intcmp -0,+0) $(intcmp 2,1,a,b)$(intcmp 2,1,a)"), "-7 0 b");
        assert_eq!(expand("$(intcmp 99999999999999999999999,99999999999999999999998,a,b,c)"), "c");
    }

    #[test]
    fn numbers_compare_by_value() {
        let numbers = [-100, -11, -10, -5, -3, 0, 3, 5, 10, 11];
        for (left, right) in numbers.into_iter().flat_map(|left| numbers.map(|right| (left, right))) {
            assert_eq!(
                expand(&format!("$(intcmp {left},{right},Less,Equal,Greater)")),
                format!("{:?}", left.cmp(&right))
            );
        }
    }

    #[test]
    fn errors_name_their_cause() {
        assert_fails("$(intcmp 1,x)", "RIGHT must be a whole number");
    }
}
