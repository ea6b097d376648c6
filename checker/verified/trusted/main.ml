(* stab-check-verified. `verify` is the only place that says that a certificate holds. *)
open Text

(* The theorem is about functions, so a hint that is asked twice must give one answer. *)
let steady hint =
  let answers = Hashtbl.create 1024 in
  fun question ->
    let key = Marshal.to_string question [ No_sharing ] in
    match Hashtbl.find_opt answers key with
    | Some answer -> answer
    | None -> let answer = hint question in Hashtbl.add answers key answer; answer

(* The result, and what is known. With --schema, the theorem is applied to that file's own text. *)
let verify ~named ~expected bytes =
  let certificate = Json.parse bytes in
  let schema = match named with
    | Some (_, schema) -> schema
    | None -> Parser.schema Json.(text (field "schema" certificate)) in
  let claim, hints, explain = Hints.prepare schema certificate ~named:(Option.map fst named) in
  let result = match claim with Unsatisfiable -> "unsatisfiable" | Satisfiable _ -> "satisfiable" in
  Option.iter (fun e -> if e <> result then reject "the result is %s, but %s is expected" result e) expected;
  let macro_calls = List.map (fun (calls, find) -> (calls, steady find)) hints.macro_calls in
  let listed show items = String.concat ", " (List.map show items) in
  match (Check.check schema claim { hints with answers = steady hints.answers; macro_calls }, claim) with
  | Verified, Unsatisfiable ->
    (result, "the schema is unsatisfiable for all " ^ listed spelling hints.parameter_names)
  | Verified, Satisfiable (parameters, _) ->
    let show (x, value) = Printf.sprintf "%s=%Ld" (spelling x) (Numbers.of_z value) in
    (result, "the schema is satisfiable for " ^ listed show parameters ^ "; other values were not checked")
  | Rejected stage, _ -> reject "%s" (explain stage)
  | Past_limit, _ -> give_up "the check needs the values of more names than the limit allows"

let read_file path =
  let channel = if path = "-" then stdin else open_in_bin path in
  let buffer = Buffer.create 65536 in
  Fun.protect ~finally:(fun () -> if path <> "-" then close_in channel) @@ fun () ->
  (try while Buffer.length buffer <= 1 lsl 30 do Buffer.add_channel buffer channel 65536 done;
     give_up "the file is larger than the limit of 1073741824 bytes"
   with End_of_file -> ());
  Buffer.contents buffer

(* The .json files in a folder and below it, but for the index that `stab archive` keeps there. *)
let certificates_in folder =
  let rec below path =
    if (Unix.lstat path).st_kind = S_DIR || path = folder then
      List.concat_map (fun entry -> below (Filename.concat path entry))
        (List.sort compare (Array.to_list (Sys.readdir path)))
    else if Filename.extension path <> ".json" || path = Filename.concat folder "index.json" then []
    else
      match (Unix.stat path).st_kind with
      | S_REG | (exception Unix.Unix_error _) -> [ path ]
      | S_DIR -> []
      | _ -> give_up "%s is no ordinary file" path
  in
  match List.sort compare (below folder) with [] -> give_up "the folder holds no certificate" | paths -> paths

let verified = ref 0 and rejected = ref 0 and unknown = ref 0 and as_json = ref false

let report path status counter fields =
  incr counter;
  let quoted text =
    let protect c = String.concat ("\\" ^ String.make 1 c) in
    let replace c text = protect c (String.split_on_char c text) in
    "\"" ^ replace '"' (replace '\\' (escaped text)) ^ "\"" in
  let member (key, value) = quoted key ^ ":" ^ quoted value in
  if !as_json then
    print_endline ("{" ^ String.concat "," (List.map member (("file", path) :: ("status", status) :: fields)) ^ "}")

let say path text = if not !as_json then print_endline (escaped ("c " ^ path ^ ": " ^ text))

let doubt path why =
  report path "unknown" unknown [ ("reason", why) ];
  prerr_endline (escaped (path ^ ": error: " ^ why))

let attempt path ~on_rejection action =
  try action () with
  | Rejected why -> on_rejection path why
  | No_verdict why -> doubt path why
  | Sys_error why -> doubt path ("cannot read the file: " ^ why)
  | Unix.Unix_error (error, _, _) -> doubt path (Unix.error_message error)
  | Stack_overflow | Out_of_memory -> doubt path "the limit on memory is reached"

let check_file verify path =
  let on_rejection path why = report path "rejected" rejected [ ("reason", why) ]; say path ("rejected: " ^ why) in
  attempt path ~on_rejection @@ fun () ->
  let result, claim = verify (read_file path) in
  report path "verified" verified [ ("result", result); ("claim", claim) ];
  say path claim

let check_path verify path =
  attempt path ~on_rejection:doubt @@ fun () ->
  let is_folder = path <> "-" && Sys.file_exists path && Sys.is_directory path in
  List.iter (check_file verify) (if is_folder then certificates_in path else [ path ])

let () =
  let paths = ref [] and schema_path = ref None and expected = ref None in
  let add path = paths := path :: !paths in
  let help = "Usage: stab-check-verified [OPTIONS] CERTIFICATE...\n\
               Exit status: 0 verified, 1 rejected, 2 wrong usage, an unreadable file or a limit." in
  Arg.(parse (align [
      ("--all", Unit ignore, " Verify the induction, for every n at once (always done)");
      ("--schema", String (fun path -> schema_path := Some path), "FILE Require that the certificate is about this file");
      ("--expect", Symbol ([ "satisfiable"; "unsatisfiable" ], fun e -> expected := Some e), " Require this result");
      ("--json", Set as_json, " Print one JSON object a line for each certificate");
      ("--version", Unit (fun () -> print_endline ("stab-check-verified " ^ Version.number); exit 0), " Print the version");
      ("-", Unit (fun () -> add "-"), " Read a certificate from standard input");
      ("--", Rest add, " Take the other words as paths") ]) add help);
  if !paths = [] then (prerr_endline ("stab-check-verified: error: a certificate is required\n" ^ help); exit 2);
  let check_all named = List.iter (check_path (verify ~named ~expected:!expected)) (List.rev !paths) in
  (match !schema_path with
   | None -> check_all None
   | Some path ->  (* a mistake in that file is not the certificate's *)
     attempt path ~on_rejection:doubt @@ fun () ->
     let text = read_file path in
     let schema = Parser.schema text in
     Hints.admit schema;
     check_all (Some (text, schema)));
  let status = if !rejected > 0 then 1 else if !verified > 0 && !unknown = 0 then 0 else 2 in
  if not !as_json then begin
    if !verified + !rejected + !unknown > 1 then
      Printf.printf "c %d verified, %d rejected, %d not checked\n" !verified !rejected !unknown;
    print_endline ("s " ^ [| "VERIFIED"; "REJECTED"; "UNKNOWN" |].(status))
  end;
  exit status
