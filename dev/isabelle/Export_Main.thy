(* Writes the tables in formats/isabelle/data from the Main of the Isabelle that loads this theory. *)
theory Export_Main imports Main begin

ML \<open>
val ctxt = \<^context>;
val thy = \<^theory>;
val folder = Resources.master_directory thy + Path.explode "../../formats/isabelle/data";
(*Names are written in UTF-8, in which this is the subscript sign.*)
val unicode = implode o map (fn "\<^sub>" => "\226\135\169" | symbol => symbol) o Symbol.explode;
fun write file lines =
  File.write (folder + Path.basic file) (implode (map (suffix "\n") (sort_distinct string_ord lines)));

fun sublists [] = [[]]
  | sublists (x :: xs) = let val rest = sublists xs in map (cons x) rest @ rest end;

(*The qualifiers under which a name is accessible, those with the fewest parts and with the theory first.*)
fun qualifiers space name =
  sublists (fst (split_last (Long_Name.explode name)))
  |> sort (int_ord o apply2 length)
  |> map (implode o map (suffix "."))
  |> distinct (op =)
  |> filter (fn prefix => Name_Space.intern space (prefix ^ Long_Name.base_name name) = name);

fun entry qualifiers name meaning =
  (case qualifiers name of
    [] => NONE
  | all => SOME (space_implode "\t" [unicode (Long_Name.base_name name), space_implode "," all, meaning]));

val {types, ...} = Type.rep_tsig (Proof_Context.tsig_of ctxt);

(*A hidden type can occur in the type of a constant, so it keeps its long name.*)
fun type_qualifiers c =
  (case qualifiers (Name_Space.space_of_table types) c of [] => [Long_Name.qualifier c ^ "."] | all => all);

fun type_text T =
  let
    val vars = rev (Term.add_tvar_namesT T []);
    val names = vars ~~ Name.invent Name.context Name.aT (length vars);
    fun text _ (TVar (v, _)) = the (AList.lookup (op =) names v)
      | text atomic (Type ("fun", [A, B])) =
          (text true A ^ "=>" ^ text false B) |> atomic ? enclose "(" ")"
      | text _ (Type (c, Ts)) =
          (case Ts of [] => "" | [A] => text true A ^ " " | _ => enclose "(" ")" (space_implode "," (map (text false) Ts)))
          ^ hd (type_qualifiers c) ^ Long_Name.base_name c;
  in text false T end;

val {const_space, constants, ...} = Consts.dest (Proof_Context.consts_of ctxt);
(*Aliases cannot be listed, and this one has a base name of its own.*)
val alias = space_implode "\t" ["wfp", ",Wellfounded.", type_text (Consts.type_scheme (Sign.consts_of thy) "Wellfounded.wfP")];
write "constants.txt" (alias :: map_filter (fn (c, (T, _)) => entry (qualifiers const_space) c (type_text T)) constants);

write "types.txt" (Name_Space.dest_table types |> map_filter
  (fn (c, Type.Logical_Type arity) => entry type_qualifiers c (string_of_int arity) | _ => NONE));

fun has_axioms c = (case try (Axclass.get_info thy) c of SOME {axioms, ...} => not (null axioms) | NONE => false);
write "classes.txt" (Sign.all_classes thy |> map_filter (fn c =>
  entry (qualifiers (Proof_Context.class_space ctxt)) c
    (if exists has_axioms (c :: Sign.super_classes thy c) then "axiomatic" else "syntactic")));

val keywords = Thy_Header.get_keywords thy;
write "keywords.txt" (maps Scan.dest_lexicon [Keyword.minor_keywords keywords, Keyword.major_keywords keywords]
  |> map (fn word => space_implode " " (word :: the_list (Keyword.command_kind keywords word))));

val facts = Facts.space_of (Global_Theory.facts_of thy);
write "facts.txt"
  (Name_Space.get_names facts |> filter_out (Name_Space.is_concealed facts) |> map (unicode o Long_Name.base_name));

write "methods.txt" (map Long_Name.base_name (Name_Space.get_names (Method.method_space (Context.Theory thy))));

(*The lexicon of terms is only printed, so it is cut out of the printed grammar.*)
val grammar = Unsynchronized.ref "";
Unsynchronized.setmp Private_Output.writeln_fn (fn texts => grammar := ! grammar ^ implode texts)
  (Print_Mode.setmp [] Syntax.print_gram) (Proof_Context.syntax_of ctxt);
write "tokens.txt"
  (String.tokens Char.isSpace (! grammar) |> tl |> take_prefix (fn word => word <> "productions:") |> map unenclose);

write "symbols.txt" (File.read_lines (Path.explode "~~/etc/symbols") |> filter_out (String.isPrefix "#") |> map_filter (fn line =>
  (case String.tokens Char.isSpace line of
    symbol :: rest =>
      (case drop_prefix (fn word => word <> "code:") rest of
        _ :: code :: _ => SOME (String.substring (symbol, 2, size symbol - 3) ^ " " ^ unprefix "0x" code)
      | _ => NONE)
  | [] => NONE)));
\<close>

end
