theory Arithmetic
  imports Checks "HOL.Archimedean_Field"
begin

lemma "(123456789123456789::nat) * 987654321987654321 = 121932631356500531347203169112635269" by planish
lemma "(m::nat) - n + n = max m n \<and> min m n < Suc m" by planish
lemma "even (n::nat) \<or> even (Suc n)" by planish
lemma "\<exists>k. (n::nat) = 2 * k \<or> n = 2 * k + 1" by planish
lemma "(x::int) div 0 = 0 \<and> x mod - 3 \<le> 0 \<and> 2 * x + 1 \<noteq> 4 * y" by planish
lemma "int (nat x) = max x 0" by planish

lemma "((x::'a::linordered_idom) - 1) ^ 2 = x * x - 2 * x + 1 \<and> \<bar>x + y\<bar> \<le> \<bar>x\<bar> + \<bar>y\<bar>" by planish
lemma "(x::'a::linordered_idom) \<le> y \<Longrightarrow> 0 \<le> z \<Longrightarrow> x * z \<le> y * z" by planish
lemma "(x::'a::linordered_field) < y \<Longrightarrow> x < (x + y) / 2 \<and> x / 0 = 0" by planish
lemma "of_int i < (of_nat n :: 'a::linordered_field) \<Longrightarrow> of_int i + 1 \<le> (of_nat n :: 'a)" by planish
lemma "0 < (x::'a::linordered_field) \<Longrightarrow> 0 < inverse x" by planish
lemma "\<lfloor>x::'a::floor_ceiling\<rfloor> \<le> \<lceil>x\<rceil> \<and> (\<exists>n. x < of_int n)" by planish
lemma "(x::'a::linordered_semidom) + 3 \<le> y \<Longrightarrow> x < y" by planish

lemma "length (xs @ x # xs) mod 2 = 1" by (planish length_append list.size(4))

lemma
  fixes f :: "nat \<Rightarrow> int"
  assumes step: "\<And>n. f (n + 2) = f n + 3"
  shows "f 7 = f 3 + 6"
  by (planish step)

text \<open>Where Isabelle's methods cannot follow a proof by arithmetic, the hammer looks for one without.\<close>

lemma "z \<le> \<lfloor>x\<rfloor> \<and> x < y \<longrightarrow> z < \<lceil>y\<rceil>"
  suggests \<open>planish_hammer [dont_try0, no_isar_proofs]\<close> \<open>metis\<close> \<open>!planish\<close>
  oops

text \<open>A law holds only at the types that have its class.\<close>

ML \<open>
  fun is_proved (ctxt: Proof.context) (text: string) : bool =
    let val goal = Syntax.read_prop ctxt text in
      can (Goal.prove (Proof_Context.augment goal (Config.put Planish_Method.timeout 0.5 ctxt)) [] [] goal)
        (fn {context, ...} => Planish_Method.planish_tac context [] 1)
    end;

  \<^assert> (is_proved \<^context> "(x::int) < y \<longrightarrow> x + 1 \<le> y");
  \<^assert> (not (is_proved (Config.put Planish_Arithmetic.enabled false \<^context>) "(x::int) < y \<longrightarrow> x + 1 \<le> y"));
  \<^assert> (not (exists (is_proved \<^context>)
    ["(x::'a::linordered_idom) < y \<longrightarrow> x + 1 \<le> y", "(m::nat) - n + n = m", "(x::'a::plus) + y = y + x"]))
\<close>

end
