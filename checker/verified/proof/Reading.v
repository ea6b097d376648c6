(* From syntax to literals, as common/elaborate.cpp and common/terms.cpp go. The table is there
   already, so this only finds the literal of the formula in it, and tests each step on the way. *)
From Stab Require Import Base Sorts Linear Literal Term Table Names Piecewise.

(* What a name stands for. *)
Inductive binding :=
| Bare (x : name)                               (* whatever x is where nothing binds it *)
| Macro_name (x : name) (l : option literal)    (* with its literal, if it has no argument *)
| Index (x : option name) (e : lin)             (* a counter, or a linear argument *)
| Given (p : piecewise).                        (* a term or a formula that was passed *)

Definition binding_eq_dec (a b : binding) : {a = b} + {a <> b}.
Proof.
  decide equality; auto using Pos.eq_dec, lin_eq_dec, piecewise_eq_dec;
    decide equality; auto using Pos.eq_dec, literal_eq_dec.
Defined.

(* A macro's body is read at its definition, once for each call that the hints list. *)
Record call := { call_depth : nat; call_arguments : list binding }.

Definition call_eq_dec (a b : call) : {a = b} + {a <> b}.
Proof. decide equality; [apply list_eq_dec, binding_eq_dec | apply Nat.eq_dec]. Defined.

Record expansions := {
  number_of : call -> positive;   (* a hint *)
  results : numbered (call * literal);
  without_arguments : option literal }.

Record scope := Scope {
  depth : nat;   (* the number of locals *)
  inner : list (name * binding);
  visible : Map.t expansions }.

Definition find_inner (sc : scope) (x : name) : option binding :=
  option_map snd (find (fun b => Pos.eqb x (fst b)) (inner sc)).

Definition macro_of (sc : scope) (x : name) : option expansions :=
  if find_inner sc x then None else Map.find x (visible sc).

Definition lookup (sc : scope) (x : name) : binding :=
  match find_inner sc x with
  | Some b => b
  | None =>
    match Map.find x (visible sc) with
    | Some m => Macro_name x (without_arguments m)
    | None => Bare x
    end
  end.

Definition spelling (b : binding) : option name :=
  match b with Bare x | Macro_name x _ => Some x | Index x _ => x | Given _ => None end.

Definition with_binding (sc : scope) (x : name) (b : binding) : scope :=
  Scope (depth sc) ((x, b) :: inner sc) (visible sc).

Definition with_counter (sc : scope) (x : name) (e : lin) : scope :=
  with_binding sc x (Index (spelling (lookup sc x)) e).

Definition at_depth (n : nat) (sc : scope) : scope := Scope n (inner sc) (visible sc).

Fixpoint with_all {A} (with_one : scope -> name -> A -> scope) sc
    (xs : list name) (values : list A) :=
  match xs, values with
  | x :: xs, a :: values => with_all with_one (with_one sc x a) xs values
  | _, _ => sc
  end.

Fixpoint position (x : name) (xs : list name) : option nat :=
  match xs with
  | [] => None
  | y :: xs => if Pos.eqb x y then Some O else option_map S (position x xs)
  end.

Definition sum_of (es : list lin) : lin := fold_right (add 1) (lit_int 0) es.

Definition is_true_or_false (e : expr) : bool := match e with Constant _ => true | _ => false end.

Section Reading.
  Variables (T : table) (parameters : list name).
  Variable defined : Map.t symbol.   (* the symbol of each name that has rules *)

  Definition profile_for (x : name) : option profile := Map.find x (profiles T).
  Definition is_declared (x : name) : bool := if profile_for x then true else false.
  Definition has_numbers (x : name) : bool := negb (is_Bool (range_of (profile_for x))).

  Definition stands_for (x : name) (s : symbol) : bool :=
    match Map.find x defined, node_of T s with
    | Some d, _ => Pos.eqb d s
    | None, Free y => Pos.eqb y x
    | None, _ => false
    end.

  Definition atom_for (x : name) (at_ : list lin) : option atom :=
    let s := head (atom_of (ask T (Ask_symbol x at_))) in
    require stands_for x s in Some (Atom s at_).

  Section InScope.
    Variable sc : scope.

    Fixpoint linear (e : expr) : option lin :=
      match e with
      | Number z => Some (lit_int z)
      | Name x =>
        match lookup sc x with
        | Index _ e => Some e
        | Bare x => if is_declared x then None else option_map parameter (position x parameters)
        | _ => None
        end
      | Sum es => option_map sum_of (map_option linear es)
      | Times c e => let? e := linear e in Some (add c e (lit_int 0))
      | Marked _ e => linear e
      | _ => None
      end.

    (* The symbol that an expression applies, with its indices and arguments. *)
    Fixpoint as_application (e : expr) : option (name * list expr * list expr) :=
      match e with
      | Name x => match lookup sc x with Bare f => Some (f, [], []) | _ => None end
      | Apply f at_ arguments =>
        match at_, macro_of sc f with
        | [], Some _ => None
        | _, _ => let? f := spelling (lookup sc f) in Some (f, at_, arguments)
        end
      | Marked _ e => as_application e
      | _ => None
      end.

    Fixpoint looks_like_term (e : expr) : option bool :=
      match e with
      | Name x =>
        Some match lookup sc x with
             | Bare f => has_numbers f
             | Macro_name _ _ => false
             | Index _ _ => true
             | Given p => negb (is_Bool (sort_of_cases p))
             end
      | Apply f at_ _ =>
        match at_, macro_of sc f with
        | [], Some _ => Some false
        | _, _ => option_map has_numbers (spelling (lookup sc f))
        end
      | Continued f _ _ => option_map is_declared (spelling (lookup sc f))
      | Number _ | Sum _ | Times _ _ | Quotient _ _ | Remainder _ _ => Some true
      | Choice _ a b => let? a := looks_like_term a in if a then Some true else looks_like_term b
      | Marked _ e => looks_like_term e
      | _ => Some false
      end.
  End InScope.

  (* One level of an expression; `truth` and `number` read the levels below. *)
  Section Level.
    Variable truth : scope -> expr -> option literal.
    Variable number : scope -> expr -> option piecewise.
    Variable sc : scope.

    Definition macro_argument (e : expr) : option binding :=
      match e with
      | Name x => Some (lookup sc x)
      | _ =>
        let? is_number := looks_like_term sc e in
        if is_number then
          match linear sc e with
          | Some e => Some (Index None e)
          | None => let? p := number sc e in
                    require negb (is_Bool (sort_of_cases p)) in Some (Given p)
          end
        else let? l := truth sc e in Some (Given (truth_value l))
      end.

    Definition function_argument (a : sort * expr) : option piecewise :=
      let (wanted, e) := a in
      if negb (is_Bool wanted) then number sc e else
      if is_true_or_false e then number sc e else
      match as_application sc e with
      | Some (f, _, _) =>
        if is_declared f then let? p := number sc e in require is_Bool (sort_of_cases p) in Some p
        else option_map truth_value (truth sc e)
      | None => option_map truth_value (truth sc e)
      end.

    Definition function_value (f : name) (at_ arguments : list expr) : option piecewise :=
      let? p := profile_for f in
      let? at_ := map_option (linear sc) at_ in
      let? a := atom_for f at_ in
      let? ps := map_option function_argument (combine (domain p) arguments) in
      applied T a ps.

    Definition is_one (p : piecewise) : option literal :=
      compared T AtLeast p (plain (whole 1) Bool).

    Definition atom_truth (f : name) (at_ arguments : list expr) : option literal :=
      if is_declared f then let? p := function_value f at_ arguments in is_one p
      else let? at_ := map_option (linear sc) at_ in option_map (Literal false) (atom_for f at_).

    Definition expansion (m : expansions) (arguments : list expr) : option literal :=
      let? bs := map_option macro_argument arguments in
      let c := {| call_depth := depth sc; call_arguments := bs |} in
      let? (stored, l) := member (results m) (number_of m c) in
      require decided (call_eq_dec stored c) in Some l.

    Definition truth_level (e : expr) : option literal :=
      match e with
      | Constant b => Some (constant_literal b)
      | Name x =>
        match lookup sc x with
        | Bare f => atom_truth f [] []
        | Macro_name _ l => l
        | Given p => is_one p
        | Index _ _ => None
        end
      | Apply f at_ arguments =>
        match at_, macro_of sc f with
        | [], Some m => expansion m arguments
        | _, _ => let? f := spelling (lookup sc f) in atom_truth f at_ arguments
        end
      | Continued f i rest =>
        let? f := spelling (lookup sc f) in
        if is_declared f then None else atom_truth f [Sum (i :: rest)] []
      | Compare r a b => let? a := number sc a in let? b := number sc b in compared T r a b
      | Not e => option_map negate (truth sc e)
      | And es => let? ls := map_option (truth sc) es in conjunction T ls
      | Xor a b => let? a := truth sc a in let? b := truth sc b in exclusion T a b
      | Every x low high body =>
        let n := depth sc in
        let? low := linear sc low in
        let? high := linear sc high in
        let? body := truth (with_counter (at_depth (S n) sc) x (local n)) body in
        every T n low high body
      | Choice c a b =>
        let? c := truth sc c in let? a := truth sc a in let? b := truth sc b in choice T c a b
      | Marked _ e => truth sc e
      | _ => None
      end.

    Definition division (remainder : bool) (e divisor : expr) : option piecewise :=
      let? p := number sc e in
      let? d := linear sc divisor in
      require is_constant d in divided T remainder p (constant d).

    Definition number_level (e : expr) : option piecewise :=
      match e with
      | Number z => Some (plain (whole z) Int)
      | Constant b => Some (plain (whole (Z.b2z b)) Bool)
      | Name x =>
        match lookup sc x, linear sc e with
        | _, Some e => Some (plain (Offset e) Int)
        | Bare f, _ => function_value f [] []
        | Given p, _ => Some p
        | _, _ => None
        end
      | Apply _ _ _ =>
        let? (f, at_, arguments) := as_application sc e in function_value f at_ arguments
      | Continued f i rest =>
        let? f := spelling (lookup sc f) in
        let? first := function_value f [i] [] in
        let? ps := map_option (number sc) rest in summed T 1 (first :: ps)
      | Sum es => let? ps := map_option (number sc) es in summed T 1 ps
      | Times c e => let? p := number sc e in summed T c [p]
      | Quotient e divisor => division false e divisor
      | Remainder e divisor => division true e divisor
      | Choice c a b =>
        let? c := truth sc c in let? a := number sc a in let? b := number sc b in chosen T c a b
      | Marked _ e => number sc e
      | _ => None
      end.
  End Level.

  Fixpoint truth (levels : nat) (sc : scope) (e : expr) : option literal :=
    match levels with O => None | S n => truth_level (truth n) (number n) sc e end
  with number (levels : nat) (sc : scope) (e : expr) : option piecewise :=
    match levels with O => None | S n => number_level (truth n) (number n) sc e end.

  Variable levels : nat.

  Definition expand (macros : Map.t expansions) (formals : list name) (body : expr)
      (m : expansions) (c : call) : option expansions :=
    let sc := with_all with_binding (Scope (call_depth c) [] macros) formals (call_arguments c) in
    let? l := truth levels sc body in
    Some {| number_of := number_of m;
            results := append (results m) (c, l);
            without_arguments :=
              match c with Build_call O [] => Some l | _ => without_arguments m end |}.

  (* In a rule, local j is the symbol's index j. *)
  Definition check_rule (macros : Map.t expansions) (f : name) (counter : option name)
      (others : list name) (body : expr) : bool :=
    let n := length others in
    let top := Scope (S n) [] macros in
    let rest := map shift (locals n) in
    let sc := match counter with
              | Some i => with_all with_counter top (i :: others) (plus_int (-1) (local 0) :: rest)
              | None => with_all with_counter top others rest
              end in
    match option_map (node_of T) (Map.find f defined), truth levels sc body with
    | Some (Defined _ m base step), Some l =>
      (m =? n)%nat && same l (if counter then step else base)
    | _, _ => false
    end.

  (* For each definition, the hints list its calls and say how to find one among them. *)
  Fixpoint read_from (macros : Map.t expansions) (ds : list definition)
      (hints : list (list call * (call -> positive))) (e : expr) : option literal :=
    match ds, hints with
    | [], _ => truth levels (Scope O [] macros) e
    | Macro f formals body :: ds, (calls, find_call) :: hints =>
      let? m := fold_option (expand macros formals body) calls
                  {| number_of := find_call; results := no_members; without_arguments := None |} in
      read_from (Map.add f m macros) ds hints e
    | Base f others body :: ds, _ :: hints =>
      require check_rule macros f None others body in read_from macros ds hints e
    | Step f i others body :: ds, _ :: hints =>
      require check_rule macros f (Some i) others body in read_from macros ds hints e
    | _, [] => None
    end.
End Reading.
