//! The width of a row, from octet numbers such as `(42+11NB+12(i-1))-(45+11NB+12(i-1))`.

/// The number of octets that `octets` names, if it is one octet or a range of fixed length.
pub fn width(octets: &str) -> Option<u8> {
    let text: Vec<u8> = octets
        .replace(" to ", "-")
        .bytes()
        .filter(|byte| !byte.is_ascii_whitespace())
        .collect();
    let mut depth = 0;
    let dash = text.iter().position(|byte| {
        depth += i32::from(b"([".contains(byte)) - i32::from(b")]".contains(byte));
        depth == 0 && *byte == b'-'
    });
    let Some(dash) = dash else {
        return evaluate(&text, 1).map(|_| 1);
    };
    let width = |variable| {
        Some(evaluate(&text[dash + 1..], variable)? - evaluate(&text[..dash], variable)? + 1)
    };
    // A width that changes with the variables belongs to a list.
    width(1)
        .filter(|&one| Some(one) == width(2) && one > 0)?
        .try_into()
        .ok()
}

/// Evaluates `text` with every variable set to `variable`.
fn evaluate(text: &[u8], variable: i64) -> Option<i64> {
    let mut parser = Parser { text, variable };
    let value = parser.sum()?;
    parser.text.is_empty().then_some(value)
}

struct Parser<'a> {
    text: &'a [u8],
    variable: i64,
}

impl<'a> Parser<'a> {
    fn sum(&mut self) -> Option<i64> {
        let mut total = self.product()?;
        loop {
            if self.eat(b"+") {
                total += self.product()?;
            } else if self.eat(b"-") {
                total -= self.product()?;
            } else {
                return Some(total);
            }
        }
    }

    fn product(&mut self) -> Option<i64> {
        let mut total = self.factor()?;
        while self.eat(b"*")
            || self
                .text
                .first()
                .is_some_and(|byte| !b"+-)]".contains(byte))
        {
            total *= self.factor()?;
        }
        Some(total)
    }

    fn factor(&mut self) -> Option<i64> {
        if self.eat(b"([") {
            let value = self.sum()?;
            self.eat(b")]").then_some(value)
        } else if self.text.first()?.is_ascii_digit() {
            str::from_utf8(self.take(u8::is_ascii_digit))
                .ok()?
                .parse()
                .ok()
        } else {
            (!self.take(u8::is_ascii_alphabetic).is_empty()).then_some(self.variable)
        }
    }

    fn eat(&mut self, any_of: &[u8]) -> bool {
        let found = self.text.first().is_some_and(|byte| any_of.contains(byte));
        self.text = &self.text[usize::from(found)..];
        found
    }

    fn take(&mut self, wanted: fn(&u8) -> bool) -> &'a [u8] {
        let (taken, rest) = self
            .text
            .split_at(self.text.iter().take_while(|byte| wanted(byte)).count());
        self.text = rest;
        taken
    }
}

#[test]
fn widths_come_from_formulas() {
    assert_eq!(width("19-22"), Some(4));
    assert_eq!(width("21+5(n-1)"), Some(1));
    assert_eq!(width("(42+11NB+12(i-1))-(45+11NB+12(i-1))"), Some(4));
    assert_eq!(width("[nn+1]-[nn+4]"), Some(4));
    assert_eq!(width("69-(68+Nc)"), None);
    assert_eq!(width("73-nn"), None);
}
