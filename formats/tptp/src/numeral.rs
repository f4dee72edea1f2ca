//! The exact values of numerals.

/// The most digits of a rational; reducing it takes quadratic time.
const MAX_DIGITS: usize = 1000;

/// The type of a numeral in the typed dialects.
pub(crate) fn sort(numeral: &str) -> &'static str {
    if numeral.contains('/') {
        "$rat"
    } else if numeral.contains(['.', 'e', 'E']) {
        "$real"
    } else {
        "$int"
    }
}

/// A text that two numerals, of any sorts, share exactly if they have the same value.
pub(crate) fn value(numeral: &str) -> Result<String, String> {
    let unsigned = numeral.trim_start_matches(['+', '-']);
    let magnitude = match unsigned.split_once('/') {
        Some(_) if unsigned.len() > MAX_DIGITS => return Err(format!("a rational has at most {MAX_DIGITS} digits")),
        Some((numerator, denominator)) => fraction(digits(numerator), digits(denominator))?,
        None => {
            let (mantissa, exponent) = unsigned.split_once(['e', 'E']).unwrap_or((unsigned, "0"));
            let (whole, decimals) = mantissa.split_once('.').unwrap_or((mantissa, ""));
            let exponent: i64 = exponent.parse().map_err(|_| "an exponent has at most 18 digits")?;
            decimal(&[whole, decimals].concat(), i128::from(exponent) - decimals.len() as i128)
        }
    };
    Ok(if numeral.starts_with('-') && magnitude != "0" { format!("-{magnitude}") } else { magnitude })
}

/// `mantissa × 10^exponent`
fn decimal(mantissa: &str, exponent: i128) -> String {
    let short = mantissa.trim_end_matches('0');
    match short.trim_start_matches('0') {
        "" => "0".into(),
        significant => format!("{significant}e{}", exponent + (mantissa.len() - short.len()) as i128),
    }
}

/// Decimal digits, the most significant first, without leading zeros.
type Natural = Vec<u8>;

fn digits(text: &str) -> Natural {
    text.trim_start_matches('0').bytes().map(|byte| byte - b'0').collect()
}

fn text(number: &[u8]) -> String {
    number.iter().map(|digit| char::from(b'0' + digit)).collect()
}

fn fraction(numerator: Natural, denominator: Natural) -> Result<String, String> {
    if denominator.is_empty() {
        return Err("the denominator is zero".into());
    }
    if numerator.is_empty() {
        return Ok("0".into());
    }
    // If the decimals end at all, they end within log₂ of the denominator.
    let places = 4 * denominator.len();
    let (shifted, rest) = divide(&[numerator.clone(), vec![0; places]].concat(), &denominator);
    if rest.is_empty() {
        return Ok(decimal(&text(&shifted), -(places as i128)));
    }
    let (mut divisor, mut rest) = (numerator.clone(), denominator.clone());
    while !rest.is_empty() {
        (rest, divisor) = (divide(&divisor, &rest).1, rest);
    }
    Ok(format!("{}/{}", text(&divide(&numerator, &divisor).0), text(&divide(&denominator, &divisor).0)))
}

/// Long division: the quotient and the remainder.
fn divide(dividend: &[u8], divisor: &[u8]) -> (Natural, Natural) {
    let (mut quotient, mut rest) = (Natural::new(), Natural::new());
    let append = |number: &mut Natural, digit| number.extend((digit > 0 || !number.is_empty()).then_some(digit));
    for &digit in dividend {
        append(&mut rest, digit);
        let mut times = 0;
        while (rest.len(), &*rest) >= (divisor.len(), divisor) {
            subtract(&mut rest, divisor);
            times += 1;
        }
        append(&mut quotient, times);
    }
    (quotient, rest)
}

fn subtract(larger: &mut Natural, smaller: &[u8]) {
    let mut borrow = 0;
    for (digit, taken) in larger.iter_mut().rev().zip(smaller.iter().rev().chain(std::iter::repeat(&0))) {
        let difference = *digit + 10 - taken - borrow;
        (*digit, borrow) = (difference % 10, u8::from(difference < 10));
    }
    larger.drain(..larger.iter().take_while(|&&digit| digit == 0).count());
}
