theory commands imports Main "1" begin
section ‹Title› (* comment *)
type_synonym ('a, 'b) rel = "'a × 'b ⇒ bool"
class magma = fixes op :: "'a ⇒ 'a ⇒ 'a" (infixl "⊕" 65) assumes comm: "x ⊕ y = y ⊕ x"
class unital = magma + fixes e :: 'a ("𝟭")
class plain
instance t :: (plain) plain ..
definition twice :: "('a ⇒ 'a) ⇒ 'a ⇒ 'a" where "twice f x ≡ f (f x)"
lemma a [simp]: fixes x :: "'a::{magma, plain}" assumes h: "P x" "⋀y. Q y" shows "∃!z. z \<in> {x} ∨ P z"
  using h(1-2) assms by (metis (full_types, lifting) comm[of x _, symmetric] twice_def[where f = "λu. u" and 'a = nat])
lemma "⟦∀x∈A. x ≠ 0; B = {f x | x. x < 2}⟧ ⟹ (let (a, b) = p; c = [1, -a] in if a ≥ b then c else []) = (SOME l. True)"
  sledgehammer [timeout = 1] (add: a del: comm) oops
lemma b: "ALL x. P x --> P x" ― ‹why›
proof -
  fix y assume "P y"
  then have c: "R z ⟶ R z" for z by (auto simp add: base intro!: ext)
  with ‹P y› show ?thesis by blast
qed
end
theory Base imports Main begin
typedecl 'a t
axiomatization k :: "nat t set" where base: "k ⊆ {x. x = ?y} ∪ (∩) k k"
end
