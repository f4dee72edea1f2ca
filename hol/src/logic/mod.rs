/// L
pub struct Logic;
/// L
pub struct Lemma;
