(* stab-check-verified: options, files, result lines and the exit status. *)
open Text

let read_file path =
  let channel = if path = "-" then stdin else open_in_bin path in
  let buffer = Buffer.create 4096 in
  Fun.protect ~finally:(fun () -> if path <> "-" then close_in channel) @@ fun () ->
  try
    while Buffer.length buffer <= 1 lsl 30 do Buffer.add_channel buffer channel 4096 done;
    give_up "the file is larger than the limit of 1073741824 bytes"
  with End_of_file -> Buffer.contents buffer

(* The .json files in a folder and below it, but for the index that `stab archive` keeps there. *)
let certificates_in folder =
  let index = Filename.concat folder "index.json" in
  let rec below path =
    if path = folder || (Unix.lstat path).st_kind = S_DIR then
      Array.to_list (Sys.readdir path) |> List.concat_map (fun f -> below (Filename.concat path f))
    else if Filename.extension path <> ".json" || path = index then []
    else
      match (Unix.stat path).st_kind with
      | S_REG | (exception Unix.Unix_error _) -> [ path ]
      | S_DIR -> []
      | _ -> give_up "%s is no ordinary file" path
  in
  match below folder with
  | [] -> give_up "the folder holds no certificate"
  | paths -> List.sort String.compare paths

let verified = ref 0 and rejected = ref 0 and unknown = ref 0
let as_json = ref false

let report count path fields ~line =
  let protect c text = String.concat (Printf.sprintf "\\%c" c) (String.split_on_char c text) in
  let member (key, value) =
    Printf.sprintf "\"%s\":\"%s\"" key (protect '"' (protect '\\' (escaped value))) in
  incr count;
  if !as_json then
    print_endline ("{" ^ String.concat "," (List.map member (("file", path) :: fields)) ^ "}")
  else Option.iter (fun line -> print_endline (escaped ("c " ^ path ^ ": " ^ line))) line

let accept path (result, claim) =
  report verified path ~line:(Some claim)
    [ ("status", "verified"); ("result", result); ("claim", claim) ]

let refuse path why =
  report rejected path ~line:(Some ("rejected: " ^ why)) [ ("status", "rejected"); ("reason", why) ]

let doubt path why =
  report unknown path ~line:None [ ("status", "unknown"); ("reason", why) ];
  prerr_endline (escaped (path ^ ": error: " ^ why))

let attempt path ~on_rejection action =
  try action () with
  | Rejected why -> on_rejection path why
  | No_verdict why -> doubt path why
  | Sys_error why -> doubt path ("cannot read the file: " ^ why)
  | Unix.Unix_error (error, _, _) -> doubt path (Unix.error_message error)
  | Stack_overflow | Out_of_memory -> doubt path "the limit on memory is reached"

let check_path verify path =
  let check_file file =
    attempt file ~on_rejection:refuse (fun () -> accept file (verify (read_file file))) in
  attempt path ~on_rejection:doubt @@ fun () ->
  let is_folder = path <> "-" && Sys.file_exists path && Sys.is_directory path in
  List.iter check_file (if is_folder then certificates_in path else [ path ])

let check_paths paths ~schema_path ~expected =
  let check_all named = List.iter (check_path (Verify.verify ~named ~expected)) paths in
  match schema_path with
  | None -> check_all None
  | Some path ->
    (* A mistake in that file is not the certificate's. *)
    attempt path ~on_rejection:doubt @@ fun () ->
    let text = read_file path in
    let schema = Parser.schema text in
    Hints.admit schema;
    check_all (Some (text, schema))

let usage =
  "Usage: stab-check-verified [OPTIONS] CERTIFICATE...\n\
   Exit status: 0 verified, 1 rejected, 2 wrong usage, an unreadable file or a limit."

let () =
  let paths = ref [] and schema_path = ref None and expected = ref None in
  let add path = paths := path :: !paths and set option value = option := Some value in
  let version () = print_endline ("stab-check-verified " ^ Version.number); exit 0 in
  let options : (string * Arg.spec * string) list =
    [ ("--all", Unit ignore, " Verify the induction, for every n at once (always done)");
      ("--schema", String (set schema_path), "FILE Require that the certificate is about it");
      ("--expect", Symbol ([ "satisfiable"; "unsatisfiable" ], set expected), " Require this");
      ("--json", Set as_json, " Print one JSON object a line for each certificate");
      ("--version", Unit version, " Print the version");
      ("-", Unit (fun () -> add "-"), " Read a certificate from standard input");
      ("--", Rest add, " Take the other words as paths") ]
  in
  Arg.parse (Arg.align options) add usage;
  if !paths = [] then (prerr_endline usage; exit 2);
  Gc.set { (Gc.get ()) with space_overhead = 200 };
  check_paths (List.rev !paths) ~schema_path:!schema_path ~expected:!expected;
  (* One verdict for all: a rejection outweighs a doubt. *)
  let status = if !rejected > 0 then 1 else if !verified > 0 && !unknown = 0 then 0 else 2 in
  if not !as_json then begin
    if !verified + !rejected + !unknown > 1 then
      Printf.printf "c %d verified, %d rejected, %d not checked\n" !verified !rejected !unknown;
    print_endline ("s " ^ [| "VERIFIED"; "REJECTED"; "UNKNOWN" |].(status))
  end;
  exit status
