(* The theorems that play the parts of planish's laws of arithmetic, at each ordered semiring of a problem. *)

signature PLANISH_ARITHMETIC =
sig
  val enabled: bool Config.T
  (* The laws for these propositions, with the names under which they are sent. None has a schematic type variable. *)
  val laws: Proof.context -> term list -> (string * thm) list
  (* The position among them of the law that has this name. *)
  val position: string -> int option
end

structure Planish_Arithmetic: PLANISH_ARITHMETIC =
struct

val enabled = Attrib.setup_config_bool \<^binding>\<open>planish_arithmetic\<close> (K true)

(* When a law is sent at a type that it holds of. *)
datatype need =
    Always
    (* One of these constants occurs at the type. *)
  | With of string list
    (* The problem has this other type too. *)
  | Beside of typ list
  | Nonlinear

val semiring =
 [("add_assoc", @{lemma "(a + b) + c = a + (b + c)" for a :: "'a::linordered_semidom" by (fact add.assoc)}),
  ("add_comm", @{lemma "a + b = b + a" for a :: "'a::linordered_semidom" by (fact add.commute)}),
  ("add_zero", @{lemma "0 + a = a" for a :: "'a::linordered_semidom" by (fact add_0_left)}),
  ("mul_assoc", @{lemma "(a * b) * c = a * (b * c)" for a :: "'a::linordered_semidom" by (fact mult.assoc)}),
  ("mul_comm", @{lemma "a * b = b * a" for a :: "'a::linordered_semidom" by (fact mult.commute)}),
  ("mul_one", @{lemma "1 * a = a" for a :: "'a::linordered_semidom" by (fact mult_1_left)}),
  ("mul_zero", @{lemma "0 * a = 0" for a :: "'a::linordered_semidom" by (fact mult_zero_left)}),
  ("distrib", @{lemma "a * (b + c) = a * b + a * c" for a :: "'a::linordered_semidom" by (fact distrib_left)}),
  ("total", @{lemma "\<not> b \<le> a \<longrightarrow> a \<le> b" for a :: "'a::linordered_semidom" by (simp add: not_le less_imp_le)}),
  ("trans", @{lemma "a \<le> b \<longrightarrow> b \<le> c \<longrightarrow> a \<le> c" for a :: "'a::linordered_semidom" by (blast intro: order_trans)}),
  ("antisym", @{lemma "a \<le> b \<longrightarrow> b \<le> a \<longrightarrow> a = b" for a :: "'a::linordered_semidom" by (blast intro: order_antisym)}),
  ("add_order", @{lemma "a + b \<le> a + c \<longleftrightarrow> b \<le> c" for a :: "'a::linordered_semidom" by simp}),
  ("mul_order", @{lemma "\<not> a \<le> 0 \<longrightarrow> (a * b \<le> a * c \<longleftrightarrow> b \<le> c)" for a :: "'a::linordered_semidom"
    by (auto simp: not_le intro: mult_left_le_imp_le mult_left_mono)}),
  ("one_positive", @{lemma "\<not> (1::'a::linordered_semidom) \<le> 0" by (fact not_one_le_zero)}),
  ("less", @{lemma "a < b \<longleftrightarrow> \<not> b \<le> a" for a :: "'a::linordered_semidom" by (simp add: not_le)}),
  ("numeral", @{lemma "numeral Num.One = (1::'a::linordered_semidom)" by (fact numeral_One)}),
  ("numeral", @{lemma "numeral (Num.Bit0 n) = numeral n + (numeral n::'a::linordered_semidom)" by (fact numeral_Bit0)}),
  ("numeral", @{lemma "numeral (Num.Bit1 n) = numeral n + numeral n + (1::'a::linordered_semidom)" by
    (fact numeral_Bit1)}),
  ("subtract", @{lemma "(a - b) + b = a" for a :: "'a::linordered_idom" by simp}),
  ("negate", @{lemma "- a + a = 0" for a :: "'a::linordered_idom" by simp}),
  ("divide", @{lemma "b \<noteq> 0 \<longrightarrow> b * (a / b) = a" for a :: "'a::linordered_field" by simp}),
  ("discrete", @{lemma "\<not> b \<le> a \<longrightarrow> a + 1 \<le> b" for a :: nat by linarith}),
  ("discrete", @{lemma "\<not> b \<le> a \<longrightarrow> a + 1 \<le> b" for a :: int by linarith}),
  ("natural", @{lemma "0 \<le> a" for a :: nat by simp}),
  ("successor", @{lemma "Suc a = a + 1" by simp}),
  ("monus", @{lemma "(b \<le> a \<longrightarrow> (a - b) + b = a) \<and> (a \<le> b \<longrightarrow> a - b = 0)" for a :: nat by simp}),
  ("quotient", @{lemma "\<not> b \<le> 0 \<longrightarrow> b * (a div b) \<le> a \<and> \<not> b * (a div b) + b \<le> a" for a :: nat
    by (insert mult_div_mod_eq [of b a] mod_less_divisor [of b a], linarith)}),
  ("quotient", @{lemma "\<not> b \<le> 0 \<longrightarrow> b * (a div b) \<le> a \<and> \<not> b * (a div b) + b \<le> a" for a :: int
    by (insert mult_div_mod_eq [of b a] pos_mod_bound [of b a] pos_mod_sign [of b a], linarith)})]

val products =
 [@{lemma "a \<le> b \<longrightarrow> c \<le> d \<longrightarrow> a * d + b * c \<le> a * c + b * d \<and> (a * c + b * d \<le> a * d + b * c \<longrightarrow> a = b \<or> c = d)"
    for a :: "'a::linordered_idom"
    by (insert mult_nonneg_nonneg [of "b - a" "d - c"] mult_pos_pos [of "b - a" "d - c"])
      (auto simp: algebra_simps less_le, blast)},
  @{lemma "a \<le> b \<longrightarrow> c \<le> d \<longrightarrow> a * d + b * c \<le> a * c + b * d \<and> (a * c + b * d \<le> a * d + b * c \<longrightarrow> a = b \<or> c = d)"
    for a :: nat by (auto simp: algebra_simps le_iff_add [of a b] le_iff_add [of c d])}]

val powers =
 [("power_zero", @{lemma "a ^ 0 = 1" for a :: "'a::linordered_semidom" by simp}),
  ("power_step", @{lemma "a ^ (1 + x) = a * a ^ x" for a :: "'a::linordered_semidom" by simp})]

val of_nat =
 [("embed_zero", @{lemma "of_nat 0 = (0::'a::linordered_semidom)" by simp}),
  ("embed_one", @{lemma "of_nat 1 = (1::'a::linordered_semidom)" by simp}),
  ("embed_add", @{lemma "of_nat (x + y) = of_nat x + (of_nat y::'a::linordered_semidom)" by simp}),
  ("embed_mul", @{lemma "of_nat (x * y) = of_nat x * (of_nat y::'a::linordered_semidom)" by simp}),
  ("embed_order", @{lemma "of_nat x \<le> (of_nat y::'a::linordered_semidom) \<longleftrightarrow> x \<le> y" by simp})]

val of_int =
 [("embed_zero", @{lemma "of_int 0 = (0::'a::linordered_idom)" by simp}),
  ("embed_one", @{lemma "of_int 1 = (1::'a::linordered_idom)" by simp}),
  ("embed_add", @{lemma "of_int (x + y) = of_int x + (of_int y::'a::linordered_idom)" by simp}),
  ("embed_mul", @{lemma "of_int (x * y) = of_int x * (of_int y::'a::linordered_idom)" by simp}),
  ("embed_order", @{lemma "of_int x \<le> (of_int y::'a::linordered_idom) \<longleftrightarrow> x \<le> y" by simp})]

val composition = @{lemma "of_int (int x) = (of_nat x::'a::linordered_idom)" by simp}

val (division, remainder) = (\<^const_name>\<open>divide\<close>, [\<^const_name>\<open>modulo\<close>, \<^const_name>\<open>dvd\<close>])

val definitions =
 [([\<^const_name>\<open>min\<close>],
    @{lemma "(a \<le> b \<longrightarrow> min a b = a) \<and> (b \<le> a \<longrightarrow> min a b = b)" for a :: "'a::linordered_semidom" by auto}),
  ([\<^const_name>\<open>max\<close>],
    @{lemma "(a \<le> b \<longrightarrow> max a b = b) \<and> (b \<le> a \<longrightarrow> max a b = a)" for a :: "'a::linordered_semidom" by auto}),
  ([\<^const_name>\<open>abs\<close>],
    @{lemma "(0 \<le> a \<longrightarrow> \<bar>a\<bar> = a) \<and> (a \<le> 0 \<longrightarrow> \<bar>a\<bar> + a = 0)" for a :: "'a::linordered_idom" by simp}),
  ([\<^const_name>\<open>sgn\<close>],
    @{lemma "(0 < a \<longrightarrow> sgn a = 1) \<and> (a = 0 \<longrightarrow> sgn a = 0) \<and> (a < 0 \<longrightarrow> sgn a + 1 = 0)"
      for a :: "'a::linordered_idom" by simp}),
  ([\<^const_name>\<open>inverse\<close>], @{lemma "inverse a = 1 / a" for a :: "'a::linordered_field" by (fact inverse_eq_divide)}),
  ([division, \<^const_name>\<open>inverse\<close>], @{lemma "b = 0 \<longrightarrow> a / b = 0" for a :: "'a::linordered_field" by simp}),
  (division :: remainder, @{lemma "b = 0 \<longrightarrow> a div b = 0" for a :: nat by simp}),
  (division :: remainder, @{lemma "b = 0 \<longrightarrow> a div b = 0" for a :: int by simp}),
  (division :: remainder, @{lemma "b < 0 \<longrightarrow> a \<le> b * (a div b) \<and> b * (a div b) + b < a" for a :: int
    by (insert mult_div_mod_eq [of b a] neg_mod_bound [of b a] neg_mod_sign [of b a], linarith)}),
  (remainder, @{lemma "a mod b + b * (a div b) = a" for a :: nat by simp}),
  (remainder, @{lemma "a mod b + b * (a div b) = a" for a :: int by simp}),
  ([\<^const_name>\<open>dvd\<close>], @{lemma "a dvd b \<longleftrightarrow> b mod a = 0" for a :: nat by (fact dvd_eq_mod_eq_0)}),
  ([\<^const_name>\<open>dvd\<close>], @{lemma "a dvd b \<longleftrightarrow> b mod a = 0" for a :: int by (fact dvd_eq_mod_eq_0)}),
  ([\<^const_name>\<open>nat\<close>], @{lemma "(0 \<le> a \<longrightarrow> int (nat a) = a) \<and> (a \<le> 0 \<longrightarrow> int (nat a) = 0)" by simp})]

val identities =
 [([\<^const_name>\<open>of_nat\<close>], @{lemma "of_nat a = a" for a :: nat by simp}),
  ([\<^const_name>\<open>of_int\<close>], @{lemma "of_int a = a" for a :: int by simp})]

(* `Main` lacks floor and ceiling, so their theorems are looked up where they are used. *)
fun roundings (ctxt: Proof.context) : (need * (string * thm)) list =
  [(Beside [\<^typ>\<open>int\<close>], "floor", "floor_ceiling_class.floor_correct"),
   (With ["Archimedean_Field.ceiling"], "definition", "ceiling_correct")]
  |> map_filter (fn (need, law, name) =>
    Option.map (pair need o pair law) (try (Proof_Context.get_thm ctxt) ("Archimedean_Field." ^ name)))

(* The laws, before they are put at types. *)
fun table (ctxt: Proof.context) : (need * (string * thm)) list =
  map (pair Always) semiring @
  map (pair Nonlinear o pair "product") products @
  map (pair (With [\<^const_name>\<open>power\<close>])) powers @
  map (pair (Beside [\<^typ>\<open>nat\<close>])) of_nat @
  map (pair (Beside [\<^typ>\<open>int\<close>])) of_int @
  [(Beside [\<^typ>\<open>nat\<close>, \<^typ>\<open>int\<close>], ("composition", composition))] @
  map (fn (constants, th) => (With constants, ("definition", th))) definitions @
  roundings ctxt

(* The law at `T`, if it has a type variable whose sort `T` has, or else if its variables have that type. *)
fun at_type (ctxt: Proof.context) (T: typ) (th: thm) : thm option =
  (case Term.add_tvars (Thm.prop_of th) [] of
    [variable as (_, S)] =>
      if Sign.of_sort (Proof_Context.theory_of ctxt) (T, S)
      then SOME (Thm.instantiate (TVars.make [(variable, Thm.ctyp_of ctxt T)], Vars.empty) (Thm.transfer' ctxt th))
      else NONE
  | _ => if exists (fn (_, U) => U = T) (Term.add_vars (Thm.prop_of th) []) then SOME th else NONE)

(* A type gets laws if one of these, or a constant with a definition, occurs at it. *)
val operations =
  [\<^const_name>\<open>zero_class.zero\<close>, \<^const_name>\<open>one_class.one\<close>, \<^const_name>\<open>numeral\<close>, \<^const_name>\<open>Suc\<close>,
   \<^const_name>\<open>plus\<close>, \<^const_name>\<open>minus\<close>, \<^const_name>\<open>uminus\<close>, \<^const_name>\<open>times\<close>, \<^const_name>\<open>power\<close>,
   \<^const_name>\<open>less\<close>, \<^const_name>\<open>less_eq\<close>] @ maps #1 (definitions @ identities)

fun is_nonlinear (T: typ) : term -> bool =
  Term.exists_subterm (fn
      \<^Const_>\<open>times U for a b\<close> => U = T andalso not (exists (can HOLogic.dest_number) [a, b])
    | \<^Const_>\<open>power U\<close> => U = T
    | \<^Const_>\<open>inverse U\<close> => U = T
    | Const (c, \<^Type>\<open>fun U _\<close>) $ _ $ b =>
        U = T andalso member (op =) [division, \<^const_name>\<open>modulo\<close>] c andalso not (can HOLogic.dest_number b)
    | _ => false)

fun laws (ctxt: Proof.context) (props: term list) : (string * thm) list =
  let
    fun is_operation (c, _) = member (op =) operations c orelse String.isPrefix "Archimedean_Field." c
    val constants =
      filter is_operation (fold Term.add_consts props []) |> map (apsnd (fn T => body_type T :: binder_types T))
    fun is_number T =
      not (Term.exists_subtype is_TVar T) andalso Sign.of_sort (Proof_Context.theory_of ctxt) (T, \<^sort>\<open>linordered_semidom\<close>)
    val types = if Config.get ctxt enabled then filter is_number (fold (union (op =) o #2) constants []) else []
    fun occurs names fits = exists (fn (c, Ts) => member (op =) names c andalso fits Ts) constants
    fun is_needed _ Always = true
      | is_needed T (With names) = occurs names (fn Ts => member (op =) Ts T)
      | is_needed T (Beside others) = subset (op =) (others, remove (op =) T types)
      | is_needed T Nonlinear = exists (is_nonlinear T) props
    val table = if null types then [] else table ctxt
    fun at T =
      map_filter (fn (need, law) => if is_needed T need then SOME law else NONE) table @
        map_filter (fn (names, th) => if occurs names (forall (equal T)) then SOME ("definition", th)
          else NONE) identities
      |> map_filter (fn (name, th) => Option.map (pair name) (at_type ctxt T th))
  in map_index (fn (i, (name, th)) => ("law " ^ string_of_int i ^ "." ^ name, th)) (maps at types) end

fun position (name: string) : int option =
  Option.mapPartial (Int.fromString o hd o space_explode ".") (try (unprefix "law ") name)

end
