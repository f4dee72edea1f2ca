(* Asks for the script of each recorded call, and runs its text as a user who pasted it would. *)

type outcome = No_script | Unfinished | Broken | Whole | With_instances;;

let outcome (ths,goal) =
  match setting planish_timeout 1.0 (fun () -> planish_script ths goal) with
  | exception Failure _ -> No_script
  | script when contains "(* Neither" script -> Unfinished
  | script ->
      if not (try closes goal (paste ths script) with Failure _ -> false) then (print_endline script; Broken)
      else if contains "MP_TAC" script then With_instances else Whole;;

(* Whether each script that claims to close its goal does, on every `step`th call. *)
let scripts_work step = setting verbose false (fun () ->
  let outcomes = map outcome (every step) in
  let count kind = length (filter ((=) kind) outcomes) in
  Printf.printf "\nresult: of %d calls, %d get a script with instances, %d without, %d unfinished, %d broken\n%!"
    (length outcomes) (count With_instances) (count Whole) (count Unfinished) (count Broken);
  count Broken = 0 && count With_instances > 0);;
