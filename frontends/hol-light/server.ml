(* One `planish serve` process, started when it is first needed. *)

module Planish_server = struct

open Planish_json

type process = { command : string; pid : int; requests : Unix.file_descr; answers : in_channel }

let running : process option ref = ref None

let ignoring signal work =
  let before = Sys.signal signal Sys.Signal_ignore in
  let result = try work () with error -> Sys.set_signal signal before; raise error in
  Sys.set_signal signal before;
  result

let stop () =
  ignoring Sys.sigint (fun () ->
    match !running with
    | None -> ()
    | Some process ->
        running := None;
        Unix.close process.requests;
        close_in_noerr process.answers;
        try Unix.kill process.pid Sys.sigkill; ignore (Unix.waitpid [] process.pid) with Unix.Unix_error _ -> ())

(* The server inherits the ignored SIGINT, so it outlives a Ctrl-C that is meant for another tactic. *)
let start command =
  ignoring Sys.sigint (fun () ->
    let its_input, requests = Unix.pipe () and answers, its_output = Unix.pipe () in
    List.iter Unix.set_close_on_exec [its_input; requests; answers; its_output];
    let arguments = [| command; "serve"; "--workers"; "1" |] in
    let pid =
      try Unix.create_process command arguments its_input its_output Unix.stderr
      with Unix.Unix_error (error,_,_) ->
        List.iter Unix.close [its_input; requests; answers; its_output];
        failwith (Printf.sprintf "cannot run `%s` (%s); set planish_command" command (Unix.error_message error)) in
    List.iter Unix.close [its_input; its_output];
    let process = { command = command; pid = pid; requests = requests; answers = Unix.in_channel_of_descr answers } in
    running := Some process;
    process)

(* None if the server has gone. Whatever cuts an exchange short may leave half a message in a pipe, so it ends the
   server, and the next request starts another. *)
let exchange process line =
  try
    ignoring Sys.sigpipe (fun () -> ignore (Unix.write_substring process.requests line 0 (String.length line)));
    Some (parse (input_line process.answers))
  with
  | End_of_file | Sys_error _ | Unix.Unix_error _ -> stop (); None
  | error -> stop (); raise error

(* The result of a request. An error of the server is a Failure. *)
let call command name params =
  let line = print (Fields ["jsonrpc", Text "2.0"; "id", int 1; "method", Text name; "params", params]) ^ "\n" in
  let from_running =
    match !running with
    | Some process when process.command = command -> exchange process line
    | _ -> stop (); None in
  match (match from_running with None -> exchange (start command) line | answer -> answer) with
  | None -> failwith (Printf.sprintf "`%s serve` ended without an answer" command)
  | Some answer ->
      match field "error" answer with
      | Null -> field "result" answer
      | error -> failwith (to_text (field "message" error))

end;;
