theory stored imports Main begin

class pointed
instance nat :: pointed ..

consts good :: "'a ⇒ bool"
axiomatization where some_good: "∃y::'a::pointed. good y ∧ (λz. f z) y = x"

lemma stored:
  assumes h: "∀n::nat. good n ⟶ g n ≠ a ∨ p"
  shows "p"
  using h by (metis some_good)

end
