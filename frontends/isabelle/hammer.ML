(* The hammer on the first subgoal: planish searches the library, and Isabelle's methods are tried on what it finds. *)

signature PLANISH_HAMMER =
sig
  type options =
   {timeout: Time.time,
    preplay_timeout: Time.time,
    (* `NONE` leaves it to preplay. *)
    instantiate: bool option,
    isar_proofs: bool option,
    try0: bool,
    minimize: bool,
    (* Options of the server's hammer, such as `provers`. *)
    passed: (string * string) list}
  val defaults: options

  type facts = {add: Planish_Citation.citation list, del: thm list, only: bool}
  val all_facts: facts

  datatype outcome = Suggestion of Planish_Preplay.played | Failure of string
  type result =
   {outcome: outcome,
    (* Looks for a contradiction, which takes a moment that the suggestion need not wait for. *)
    warning: unit -> string option,
    (* The facts of planish's proof, if it found one before the hammer ended. *)
    proof: Planish_Citation.facts option,
    (* How many facts went over, and the time until the provers started. *)
    sent: int,
    start_up: Time.time option}
  val run: options -> facts -> Proof.state -> result
end

structure Planish_Hammer: PLANISH_HAMMER =
struct

structure J = Planish_Json
structure Preplay = Planish_Preplay

type options =
 {timeout: Time.time, preplay_timeout: Time.time, instantiate: bool option, isar_proofs: bool option, try0: bool,
  minimize: bool, passed: (string * string) list}

val defaults: options =
 {timeout = seconds 30.0, preplay_timeout = seconds 1.0, instantiate = NONE, isar_proofs = NONE, try0 = true,
  minimize = true, passed = []}

type facts = {add: Planish_Citation.citation list, del: thm list, only: bool}
val all_facts: facts = {add = [], del = [], only = false}

datatype outcome = Suggestion of Preplay.played | Failure of string
type result =
 {outcome: outcome, warning: unit -> string option, proof: Planish_Citation.facts option, sent: int,
  start_up: Time.time option}

(* The share of the time for the search. The rest is for turning a late proof into a suggestion. *)
val search_share = 0.85
(* Sending more facts than this does not count against the timeout. *)
val many_facts = 1000
(* The most time for a second search, without arithmetic. *)
val second_search = seconds 2.0
(* The first limit for each method that is tried without facts. *)
val glance = seconds 0.1

(* One call of the hammer, while its search is under way. *)
type job =
 {options: options, facts: facts, limits: Preplay.limits, state: Proof.state, focus: Subgoal.focus,
  problem: Planish_Problem.problem, search: Planish_Search.search}

(* `configure` changes the context of the search, and not that of the suggestions. *)
fun start (options as {timeout, preplay_timeout, minimize, passed, ...}: options) (facts: facts)
    (configure: Proof.context -> Proof.context) (state: Proof.state) : job =
  let
    val (began, {context = ctxt, facts = chained, goal}) = (Time.now (), Proof.goal state)
    val (polymorphic, premises) = Planish_Problem.polymorphic chained
    val (focus, _) = Subgoal.focus (configure ctxt) 1 NONE (Seq.hd (Method.insert_tac ctxt premises 1 goal))
    val (problem, _) = Planish_Problem.of_focus focus (map #thm (#add facts) @ polymorphic)
    val settings =
      ("minimize", Value.print_bool minimize) :: passed |> #only facts ? AList.update (op =) ("max_facts", "0")
    val search =
      problem |> Planish_Search.start
        {timeout = seconds (search_share * Time.toReal timeout), settings = settings, added = #add facts,
         deleted = #del facts}
    val deadline = (if #sent (#view search) > many_facts then Time.now () else began) + timeout
  in
    {options = options, facts = facts, limits = {each = preplay_timeout, deadline = deadline}, state = state,
     focus = focus, problem = problem, search = search}
  end

(* The answer with the facts of its proof, if it has one. *)
fun proof_of ({state, search, ...}: job) (answer: J.json) : (J.json * Planish_Citation.facts) option =
  if Planish_Problem.is_proved answer then
    SOME (answer, Planish_Citation.facts (Proof.context_of state) (Planish_Search.cite search o Planish_Problem.source)
      {symbols = #symbols search, tables = answer, proof = answer})
  else NONE


(* suggestions from planish's proof *)

(* The groups of calls in the order that planish proposes, in stages. A stage gets its whole time before the next. *)
fun one_liners ({instantiate, try0, ...}: options) (answer: J.json) ({whole, instances}: Planish_Citation.facts) =
  let
    fun calls pick (proposed: J.json) =
      let val has_instances = (case J.field "instances" proposed of J.Boolean wanted => wanted | _ => false) in
        pick (Preplay.of_kind (J.text (J.field "kind" proposed)))
        |> filter (fn method => try0 orelse member (op =) Preplay.metis method)
        |> map (fn method => (has_instances, (method, if has_instances then instances else whole)))
      end
    val groups = map (fn pick => maps (calls pick) (J.items (J.field "calls" answer))) [#1, #2]
    fun only wanted = map (map #2 o filter (equal wanted o #1)) groups
  in
    (case instantiate of
      NONE => [map (map #2) groups]
    | SOME true => [only true, only false]
    | SOME false => [only false])
  end

fun structured ({state, focus, problem, search, ...}: job) (answer: J.json) (limits: Preplay.limits)
    : Preplay.played option =
  let
    fun premise (Planish_Problem.Assumption i) = SOME (Thm.term_of (nth (#asms focus) i))
      | premise _ = NONE
    fun fact source =
      (case (Planish_Search.cite search source, source) of
        (NONE, Planish_Problem.Fact i) =>
          SOME (Planish_Citation.literal (Proof.context_of state) (nth (#facts problem) i))
      | (cited, _) => cited)
    val used = Planish_Search.used answer
  in
    if length (Planish_Isar.subgoals state) > 1 then NONE
    else Planish_Structured.find limits state
      {focus = focus, premises = map_filter premise used, facts = map_filter fact used}
  end

fun share (fraction: real) ({each, deadline}: Preplay.limits) : Preplay.limits =
  {each = each, deadline = Time.now () + seconds (fraction * Time.toReal (deadline - Time.now ()))}

(* A suggestion that needs no planish. *)
fun reconstruct (job as {options, limits, state, ...}: job) (answer: J.json, facts) : Preplay.played option =
  let
    fun one_line limits =
      get_first (Preplay.best limits {minimize = #minimize options} state) (one_liners options answer facts)
    val ways =
      (case #isar_proofs options of
        NONE => [one_line o share 0.65, structured job answer o share 0.7]
      | SOME true => [structured job answer o share 0.65, one_line o share 0.7]
      | SOME false => [one_line o share 0.9])
  in get_first (fn way => way limits) ways end

(* A proof by arithmetic may be beyond Isabelle's methods, where one from the library's lemmas is not. *)
fun without_arithmetic ({options, facts, limits = {deadline, ...}, state, ...}: job) (answer: J.json, _)
    : Preplay.played option =
  let
    val {preplay_timeout, instantiate, isar_proofs, try0, minimize, passed, ...} = options
    val timeout = seconds (Real.min (Time.toReal second_search, Time.toReal (deadline - Time.now ()) / 2.0))
    fun is_arithmetic proposed = J.text (J.field "kind" proposed) = "arithmetic"
    fun suggestion (job as {search, ...}: job) =
      \<^try>\<open>Planish_Server.await (#request search) deadline finally Planish_Server.cancel (#request search)\<close>
      |> proof_of job |> Option.mapPartial (reconstruct job)
  in
    if timeout < glance orelse not (exists is_arithmetic (J.items (J.field "calls" answer))) then NONE
    else
      state |> start
        {timeout = timeout, preplay_timeout = preplay_timeout, instantiate = instantiate, isar_proofs = isar_proofs,
         try0 = try0, minimize = minimize, passed = passed} facts (Config.put Planish_Arithmetic.enabled false)
      |> suggestion
  end


(* suggestions without facts *)

(* Each method with its limit: those to try in any case, and those to try while there is nothing better to do. *)
fun automatic ({options = {try0, isar_proofs, preplay_timeout, ...}, state, ...}: job) =
  let val (usual, others) = if try0 andalso isar_proofs <> SOME true then Preplay.automatic state else ([], [])
  in (map (pair glance) usual, map (pair glance) others @ map (pair preplay_timeout) (usual @ others)) end

(* Plays the methods until one works, or until `is_over`. Gives those that are left. *)
fun play_until _ _ [] = (NONE, [])
  | play_until (job as {limits, state, ...}: job) (is_over: unit -> bool) (all as (each, method) :: rest) =
      if is_over () then (NONE, all)
      else
        (case Preplay.play {each = each, deadline = #deadline limits} state (method, []) of
          NONE => play_until job is_over rest
        | found => (found, []))


(* the whole *)

fun failure (_, SOME ({whole, ...}: Planish_Citation.facts)) =
      "planish found a proof, but no call worked in time. It used: " ^ space_implode " " whole
  | failure (answer, NONE) =
      "No proof found" ^ (case Option.map (J.field "reason") answer of SOME (J.Text reason) => ": " ^ reason | _ => "")

fun conclude (job as {options, limits = {each, deadline}, state, search, ...}: job) =
  let
    fun answer_now () = Planish_Server.poll (#request search) (Time.now ())
    val (usual, others) = automatic job
    val (early, left) =
      (case play_until job (K false) usual of
        (NONE, _) => play_until job (is_some o answer_now) others
      | found => found)
    val answer = if is_some early then answer_now () else SOME (Planish_Server.await (#request search) deadline)

    val proof = Option.mapPartial (proof_of job) answer
    fun must_hurry () = is_some proof andalso Time.now () + each + each > deadline
    fun by_planish (_, {whole, ...}: Planish_Citation.facts) =
      Preplay.play {each = #timeout options, deadline = deadline} state (Preplay.planish, whole)
    val suggestion =
      get_first (fn way => way ())
       [K early,
        fn () => Option.mapPartial (reconstruct job) proof,
        fn () => Option.mapPartial (without_arithmetic job) proof,
        fn () => #1 (play_until job must_hurry left),
        fn () => Option.mapPartial by_planish proof]
  in (suggestion, answer, Option.map #2 proof) end

fun run (options: options) (facts: facts) (state: Proof.state) : result =
  let
    val began = Time.now ()
    (* Applying a method splits `A &&& B` into subgoals. *)
    val state = Planish_Isar.quiet (Proof.refine_singleton Method.succeed_text (Proof.assert_backward state))
    val _ = null (Planish_Isar.subgoals state) andalso error "No subgoal!"
    val job as {search, problem, ...} = start options facts I state
    val (suggestion, answer, proof) =
      Planish_Connection.guarded (fn () => \<^try>\<open>conclude job finally Planish_Server.cancel (#request search)\<close>)
  in
    {outcome = (case suggestion of SOME played => Suggestion played | NONE => Failure (failure (answer, proof))),
     warning = fn () => Planish_Contradiction.warning problem (#del facts) (search, answer),
     proof = proof,
     sent = #sent (#view search),
     start_up = Option.map (fn time => time - began) (Planish_Search.running_since search)}
  end

end
