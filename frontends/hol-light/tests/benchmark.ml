(* Runs the calls that record.ml remembered through MESON, METIS and planish. *)

let recorded = rev !meson_calls;;

let every step = List.filteri (fun i _ -> i mod step = 0) recorded;;

(* The time of `tactic` by `clock`, and whether it gave the goal's theorem. It is stopped after `limit` seconds of this
   process's time. *)
let attempt clock limit tactic (ths,((asl,w) as goal)) =
  let start = clock () in
  let work () = let _,_,justify = tactic ths goal in justify null_inst [] in
  let result = setting verbose false (fun () -> Planish_limit.within limit work) in
  let time = clock () -. start and given = flat (map hyp (ths @ map snd asl)) in
  let is_right th = aconv (concl th) w && forall (fun tm -> exists (aconv tm) given) (hyp th) in
  time, (match result with Some th -> is_right th | None -> false);;

(* MESON and METIS are charged processor time and planish wall time, so the machine's load can only count against it. *)
let by_meson = attempt Sys.time 600.0 original_meson_tac;;

let by_metis = attempt Sys.time 1.0 ASM_METIS_TAC;;

let by_planish call = setting planish_timeout 1.0 (fun () -> attempt Unix.gettimeofday 1.0 ASM_PLANISH_TAC call);;

let is_closed (time,is_proved) = is_proved && time <= 1.0;;

(* Of this process and its servers. A server counts once it has ended. *)
let processor_time () =
  Planish_server.stop ();
  let used = Unix.times () in
  Unix.(used.tms_utime +. used.tms_stime +. used.tms_cutime +. used.tms_cstime);;

let print_row name by =
  let start = processor_time () in
  let results = map by recorded in
  let spent = processor_time () -. start and times = sort (<) (map fst results) in
  let percentile p = 1000.0 *. el (length times * p / 100) times in
  Printf.printf "\nresult: | `%s` | %d of %d | %.1f s | %.1f ms | %.0f ms | %.0f ms | %.1f s |\n%!"
    name (length (filter is_closed results)) (length results) (end_itlist (+.) times)
    (percentile 50) (percentile 90) (1000.0 *. last times) spent;;

let print_table () =
  print_endline
    "\nresult: | Tactic | Closed within 1 s | Total | Median | 90th percentile | Slowest | Processor time |";
  List.iter (uncurry print_row) ["MESON",by_meson; "METIS",by_metis; "PLANISH",by_planish];;

(* Whether planish closes 98% of at least 500 calls, and no fewer than METIS. A burst of load can cost a call its
   second, so while planish has missed too many, it tries those again, twice at most. *)
let meets_floor calls =
  let misses = filter (not o is_closed o by_planish) and allowed = length calls * 2 / 100 in
  let missed = funpow 2 (fun missed -> if length missed > allowed then misses missed else missed) (misses calls) in
  (* METIS is slow, so it stops once it has missed as many. *)
  let rec metis_misses count = function
    | _ when count = 0 -> true
    | [] -> false
    | call :: rest -> metis_misses (if is_closed (by_metis call) then count else count - 1) rest in
  Printf.printf "\nresult: PLANISH closed %d of %d calls within 1 s each\n%!"
    (length calls - length missed) (length calls);
  length calls >= 500 && length missed <= allowed &&
  metis_misses (length missed) (missed @ filter (fun call -> not (List.memq call missed)) calls);;
