(* The verdict on one certificate. This is the only place that says that one holds. *)
open Text

(* The theorem is about functions, so a hint that is asked twice must give one answer. *)
let steady hint =
  let answers = Hashtbl.create 16 in
  fun question ->
    let key = Marshal.to_string question [ No_sharing ] in
    match Hashtbl.find_opt answers key with
    | Some answer -> answer
    | None -> let answer = hint question in Hashtbl.add answers key answer; answer

let steady_hints (h : Check.hints) =
  { h with answers = steady h.answers;
           macro_calls = List.map (fun (calls, find) -> (calls, steady find)) h.macro_calls }

let result_of : Meaning.claim -> string = function
  | Unsatisfiable -> "unsatisfiable"
  | Satisfiable _ -> "satisfiable"

let sentence (claim : Meaning.claim) parameter_names =
  let listed show items = String.concat ", " (List.map show items) in
  let setting (x, value) = Printf.sprintf "%s=%Ld" (spelling x) (Numbers.of_z value) in
  match claim with
  | Unsatisfiable -> "the schema is unsatisfiable for all " ^ listed spelling parameter_names
  | Satisfiable (values, _) ->
    "the schema is satisfiable for " ^ listed setting values ^ "; other values were not checked"

(* Returns the result and a sentence on it, or raises an exception. `named` is the text of
   --schema with its syntax; the theorem is then applied to that, not to the certificate's copy. *)
let verify ~named ~expected bytes =
  let certificate = Json.parse bytes in
  let schema =
    match named with
    | Some (_, schema) -> schema
    | None -> Parser.schema Json.(text (field "schema" certificate))
  in
  let claim, hints, explain = Hints.prepare schema certificate ~named:(Option.map fst named) in
  let result = result_of claim in
  let wanted = Option.value expected ~default:result in
  if result <> wanted then reject "the result is %s, but %s is expected" result wanted;
  match Check.check schema claim (steady_hints hints) with
  | Verified -> (result, sentence claim hints.parameter_names)
  | Rejected stage -> reject "%s" (explain stage)
  | Past_limit -> give_up "the model needs the values of more names than the limit allows"
