(* stab-meaning: for each line of standard input, a certificate of a model, prints whether its
   schema is true in it. It runs the extracted Meaning.v as it stands, with no table or hints. *)
open Syntax

let is_true certificate =
  let schema = Parser.schema Json.(text (field "schema" certificate)) in
  let values = Hashtbl.create 64 and rules = ref [] in
  let listed : Json.t -> unit = function
    | List [ String x; indices; arguments; value ] ->
      let place =
        (Text.name x, Evidence.(each whole indices), Evidence.(each rational arguments)) in
      Hashtbl.add values (Forms.key place) (Evidence.rational value)
    | _ -> failwith "not a cell"
  in
  List.iter listed (Evidence.list (Json.field "model" certificate));
  let parameter_value x =
    let parameters = Json.field "parameters" certificate and x = Text.spelling x in
    if Evidence.has x parameters then Evidence.whole (Json.field x parameters) else Z0
  in
  (* A defined symbol gets the value that `obeys` asks for. *)
  let rec interpretation : Meaning.interpretation = { parameter_value; symbol_value }
  and by_rule f (indices : BinNums.coq_Z list) (env, definition) =
    let holds counters values =
      Meaning.is_true_in schema interpretation (Meaning.count_all env counters values) in
    match (definition, indices) with
    | Base (g, others, body), Z0 :: js when g = f -> Some (holds others js body)
    | Step (g, i, others, body), (Zpos _ as k) :: js when g = f ->
      Some (holds (i :: others) (Numbers.(z (Int64.pred (of_z k))) :: js) body)
    | _ -> None
  and symbol_value f indices arguments =
    let key = Forms.key (f, indices, arguments) in
    if not (Hashtbl.mem values key) then
      Hashtbl.add values key (Meaning.bit (List.find_map (by_rule f indices) !rules = Some true));
    Hashtbl.find values key
  in
  (* OCaml computes the value of a macro at its definition, which may need a later rule. So the
     environments are made again for each definition, and earlier rounds' values are forgotten. *)
  let cells = Hashtbl.copy values in
  let environments () =
    let step env d = (Meaning.after schema interpretation env d, (env, d)) in
    let last, found =
      List.fold_left_map step (Meaning.outermost schema interpretation) schema.definitions in
    rules := found;
    Hashtbl.filter_map_inplace (fun key _ -> Hashtbl.find_opt cells key) values;
    last
  in
  List.iter (fun _ -> ignore (environments ())) schema.definitions;
  Meaning.is_true_in schema interpretation (environments ()) schema.formula

let () =
  try
    while true do print_endline (string_of_bool (is_true (Json.parse (read_line ())))) done
  with End_of_file -> exit 0
