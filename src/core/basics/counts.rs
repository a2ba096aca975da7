//! Counts: in messages, and as products of primes.

use num_integer::Integer;

/// A count with commas between thousands.
pub fn grouped(count: u64) -> String {
    let digits = count.to_string();
    let mut text = String::new();
    for (place, digit) in digits.chars().enumerate() {
        if place > 0 && (digits.len() - place).is_multiple_of(3) {
            text.push(',');
        }
        text.push(digit);
    }
    text
}

/// A count and its noun: "1 state", "1,240 states".
pub fn counted(count: usize, noun: &str) -> String {
    format!(
        "{} {noun}{}",
        grouped(count as u64),
        if count == 1 { "" } else { "s" }
    )
}

pub fn is_prime(number: usize) -> bool {
    number > 1 && (2..=number.isqrt()).all(|factor| !number.is_multiple_of(factor))
}

/// How often a prime divides a positive number.
pub fn multiplicity<N: Integer + Clone + From<usize>>(number: &N, prime: usize) -> usize {
    let prime = N::from(prime);
    let quotients = std::iter::successors(Some(number.clone()), |rest| {
        rest.is_multiple_of(&prime).then(|| rest.div_floor(&prime))
    });
    quotients.count() - 1
}
