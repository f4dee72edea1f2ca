(* Runs each line of the file `texts` as commands on top of Main, and writes `ok` or the error to `answers`. *)
theory Case imports Main begin

ML \<open>
Multithreading.parallel_proofs := 0;
val thy = Config.put_global quick_and_dirty true \<^theory>;
fun file name = Resources.master_directory thy + Path.basic name;

fun run text =
  Toplevel.make_state (SOME thy)
  |> fold (Toplevel.command_exception false) (Outer_Syntax.parse_text thy (K thy) Position.start text)
  |> Toplevel.is_theory;

fun answer text =
  (case Exn.capture (Timeout.apply (seconds 5.0) run) text of
    Exn.Res finished => if finished then "ok" else "unfinished proof"
  | Exn.Exn exn => space_implode " " (split_lines ((XML.content_of o YXML.parse_body) (Runtime.exn_message exn))));

File.write (file "answers") (implode (map (suffix "\n" o answer) (File.read_lines (file "texts"))));
\<close>

end
