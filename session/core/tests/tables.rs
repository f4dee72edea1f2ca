//! The tables of names.

use planish_core::*;

#[test]
fn each_table_is_in_the_order_of_its_enum() {
    assert!(METHODS.iter().enumerate().all(|(index, entry)| entry.1 as usize == index));
    assert!(TYPE_ENCODINGS.iter().enumerate().all(|(index, entry)| entry.1 as usize == index));
    assert!(LAMBDA_TRANSLATIONS.iter().enumerate().all(|(index, entry)| entry.1 as usize == index));
}
