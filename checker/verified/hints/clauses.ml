(* Numbers the axioms as common/reading.cpp does, and writes the program by which Axioms.v derives
   those that the certificate cites. The numbering depends on symbols and signs, not on indices. *)
open Forms
open Symbols

type t = {
  table : Symbols.t;
  cited : (int, int) Hashtbl.t;  (* axioms, each with the number of arguments that it is given *)
  mutable openings : (int, int) Hashtbl.t;
  mutable keeps_comparisons : bool;
  mutable count : int;
  mutable stored : int;
  mutable program : Axioms.instruction Lazy.t list;  (* the last instruction first *)
}

let max_openings = 32
let emit r instruction = r.program <- Lazy.from_val instruction :: r.program

(* Runs `derive`, but forgets its instructions if they lead to no cited axiom. *)
let unless_idle r ~otherwise derive =
  let program = r.program and stored = r.stored in
  derive ();
  if r.stored = stored then (r.program <- program; List.iter (emit r) otherwise)

let goal r = unless_idle r ~otherwise:[ Drop ]

let start r instruction derive =
  unless_idle r ~otherwise:[] (fun () -> r.program <- instruction :: r.program; derive ())

let store r arity =
  (match Hashtbl.find_opt r.cited r.count with
   | Some n when n <> arity -> Text.reject "axiom %d has the wrong number of arguments" r.count
   | Some _ -> emit r (Store (Convert.index r.count)); r.stored <- r.stored + 1
   | None -> emit r Drop);
  r.count <- r.count + 1

let open_and_store r arity n = emit r Open; for _ = 1 to n do store r arity done

let may_open r l =
  let times = 1 + Option.value (Hashtbl.find_opt r.openings l.symbol) ~default:0 in
  Hashtbl.replace r.openings l.symbol times;
  l.symbol = 0 || times <= max_openings

(* Flattens a literal, and adds what stays of it to `kept`. *)
let rec collect r kept l =
  match meaning r.table l.symbol with
  | Inequality { summands = []; _ } when not r.keeps_comparisons -> emit r Open; kept
  | Conjunction operands when l.negative && may_open r l ->
    emit r Open;
    List.fold_left (fun kept a -> collect r kept (negate a)) kept operands
  | _ -> emit r Keep; l :: kept

(* "state" of docs/certificates.md, for the first goal. `alone` says that it has no other
   literal. *)
let rec state r ~alone arity l =
  goal r @@ fun () ->
  match meaning r.table l.symbol with
  | Conjunction operands when (not l.negative) && may_open r l ->
    emit r Open;
    List.iter (state r ~alone arity) operands
  | Iteration (_, body) when (not l.negative) && alone && may_open r l ->
    emit r (Enter (Convert.lin (local arity)));
    state r ~alone (arity + 1) body
  | Xor _ -> open_and_store r arity 2
  | _ -> (
    match collect r [] l with
    | [ only ] when only.symbol <> l.symbol -> emit r Again; state r ~alone arity only
    | _ -> store r arity)

let use_law r s p at extra : Axioms.instruction =
  let clues c : Law.clues =
    { to_open = List.map Convert.literal c.opened;
      divisibilities = List.map (fun (m, e) -> (Numbers.z m, Convert.lin e)) c.divisible } in
  Use_law (Convert.atom s (locals r.table.symbols.(s).arity), List.map clues p.cases,
      List.map Convert.lin at, extra)

let define r symbol =
  let { arity; meaning = m; _ } = r.table.symbols.(symbol) in
  let name negative = Convert.literal { symbol; indices = locals arity; negative } in
  let unfold negative = start r (lazy (Unfold (name negative))) in
  let clauses if_true if_false =
    unfold false (fun () -> open_and_store r arity if_true);
    unfold true (fun () -> open_and_store r arity if_false)
  in
  let rule ~is_step l negative =
    unfold negative @@ fun () ->
    emit r Open;
    if is_step then emit r Drop;
    state r ~alone:false arity (if negative then negate l else l);
    if not is_step then emit r Drop
  in
  let rules base step =
    List.iter (rule ~is_step:false base) [ false; true ];
    List.iter (rule ~is_step:true step) [ false; true ]
  in
  (match m with
   | Conjunction operands -> clauses (List.length operands) 1
   | Xor _ | Iteration _ -> clauses 2 2
   | Recursion (_, base, step) -> rules base step
   | Multiples (_, step) -> rules (truth true) step
   | Inequality { summands = []; _ } | Equality (_, _, true) -> clauses 1 1
   | _ -> ());
  let laws a =
    match meaning r.table a.head with
    | Named p ->
      let under negative =
        start r (lazy (use_law r a.head p a.at (name negative))) (fun () -> store r arity) in
      List.iter under [ true; false ]
    | _ -> ()
  in
  List.iter laws (List.concat_map applications (terms_of m))

(* `ends` are the numbers of symbols after the schema and after each further formula. *)
let program table formula ~ends ~cited =
  let r =
    { table; cited; openings = Hashtbl.create 64; keeps_comparisons = false; count = 0;
      stored = 0; program = [] } in
  start r (lazy Assert) (fun () -> store r 0);
  start r (lazy Assert) (fun () -> state r ~alone:true 0 formula);
  r.keeps_comparisons <- List.length table.parameters > 1;
  let definitions first stop =
    r.openings <- Hashtbl.create 16;
    for symbol = first to stop - 1 do define r symbol done;
    stop
  in
  ignore (List.fold_left definitions 0 ends);
  List.rev_map Lazy.force r.program
