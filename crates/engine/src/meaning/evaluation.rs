//! Big-step evaluation of arithmetic, in exact fractions so that division needs no rounding rule.

use std::fmt;

use super::Ast;

/// A rational number in lowest terms. It prints as `7`, `-2` or `7/2`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Fraction {
    numerator: i64,
    denominator: i64,
}

/// Why a node has no value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Fault {
    /// A leaf that is not a number.
    NotANumber,
    /// An inner node that is not an arithmetic operator with its operands.
    NotAnOperator,
    /// Division by zero.
    DivisionByZero,
    /// The exact result does not fit in 64 bits.
    Overflow,
    /// A power or a remainder with a fraction where a whole number is needed.
    NotWhole,
}

impl fmt::Display for Fraction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.denominator {
            1 => write!(f, "{}", self.numerator),
            denominator => write!(f, "{}/{denominator}", self.numerator),
        }
    }
}

impl Fraction {
    fn new(numerator: i128, denominator: i128) -> Result<Self, Fault> {
        if denominator == 0 {
            return Err(Fault::DivisionByZero);
        }
        let divisor = num_integer::gcd(numerator, denominator) * denominator.signum();
        let narrow = |wide: i128| i64::try_from(wide / divisor).map_err(|_| Fault::Overflow);
        Ok(Self { numerator: narrow(numerator)?, denominator: narrow(denominator)? })
    }

    fn parse(text: &str) -> Result<Self, Fault> {
        let (whole, decimals) = text.split_once('.').unwrap_or((text, ""));
        let digits = [whole, decimals].concat();
        if digits.is_empty() || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
            return Err(Fault::NotANumber);
        }
        let scale = u32::try_from(decimals.len()).ok().and_then(|places| 10_i128.checked_pow(places));
        Self::new(digits.parse().map_err(|_| Fault::Overflow)?, scale.ok_or(Fault::Overflow)?)
    }

    fn parts(self) -> (i128, i128) {
        (self.numerator.into(), self.denominator.into())
    }
}

fn apply(operator: &str, operands: &[Fraction]) -> Result<Fraction, Fault> {
    let ((a, b), (c, d)) = match (operator, operands) {
        (_, []) => return Fraction::parse(operator),
        ("+" | "-" | "−", [only]) => ((0, 1), only.parts()),
        (_, [left, right]) => (left.parts(), right.parts()),
        _ => return Err(Fault::NotAnOperator),
    };
    match operator {
        "+" => Fraction::new(a * d + c * b, b * d),
        "-" | "−" => Fraction::new(a * d - c * b, b * d),
        "*" | "×" | "·" => Fraction::new(a * c, b * d),
        "/" | "÷" => Fraction::new(a * d, b * c),
        "%" | "mod" | "div" if b * d != 1 => Err(Fault::NotWhole),
        "%" | "mod" => Fraction::new(a.checked_rem(c).ok_or(Fault::DivisionByZero)?, 1),
        "div" => Fraction::new(a.checked_div(c).ok_or(Fault::DivisionByZero)?, 1),
        "^" | "**" | "↑" if d != 1 => Err(Fault::NotWhole),
        "^" | "**" | "↑" => {
            // Past 128 only the parity matters: any base but 0 and ±1 has overflowed by then.
            let exponent = c.abs().min(128 + c.abs() % 2) as u32;
            let power =
                |base: i128| base.checked_pow(exponent).filter(|&power| power != i128::MIN).ok_or(Fault::Overflow);
            if c < 0 { Fraction::new(power(b)?, power(a)?) } else { Fraction::new(power(a)?, power(b)?) }
        }
        _ => Err(Fault::NotAnOperator),
    }
}

impl Ast {
    /// The nodes below the root, children first and left to right.
    pub(crate) fn postorder(&self) -> Vec<usize> {
        let (mut order, mut pending) = (Vec::new(), Vec::from_iter(self.root));
        while let Some(node) = pending.pop() {
            order.push(node);
            pending.extend(&self.nodes[node].children);
        }
        order.reverse();
        order
    }
}

/// Each node with its value, in postorder, up to the first that has none. `text` spells a node's label.
pub fn evaluate(ast: &Ast, text: impl Fn(usize) -> String) -> Vec<(usize, Result<Fraction, Fault>)> {
    let (mut results, mut operands) = (Vec::new(), Vec::new());
    for node in ast.postorder() {
        let own = operands.split_off(operands.len() - ast.nodes[node].children.len());
        let value = apply(&text(node), &own);
        results.push((node, value));
        let Ok(value) = value else { break };
        operands.push(value);
    }
    results
}
