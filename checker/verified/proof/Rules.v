(* The calculus of docs/certificates.md: Δ-symbols, their cases and their rules. The axioms and the
   check of theory lemmas are parameters here. *)
From Stab Require Import Base Linear Entailment Literal Code Kernel Order.

Section Calculus.
  Variable lemma : Type.

  (* The clause so far is resolved with clause `parent`, on a literal that the latter has. *)
  Record link := Link { pivot_negative : bool; pivot_key : positive; parent : positive }.

  Inductive step :=
  | Instance (axiom : positive) (arguments : list lin)
  | Chain (first : positive) (links : list link)
  | Split (l : literal)
  | Call (callee : positive) (arguments : list lin) (given : list positive)
  | Theory (l : lemma).

  Inductive cases :=
  | Test (e : lin) (at_least_0 below_0 : cases)
  | Divide (e : lin) (remainders : list cases)
  | Impossible
  | Rule (equations : list (variable * lin)) (steps : list step) (results : list positive).

  (* A premise or a conclusion: a clause and some Δ-variables. *)
  Definition statement : Type := list literal * list positive.

  Record delta := Delta {
    arity : nat;
    guard : list lin;
    premises : list statement;
    conclusions : list statement;
    measure : list lin;
    rules : cases }.

  (* Rewrites by the equations of `where`, one after the other. *)
  Definition normal (equations : list (variable * lin)) (e : lin) : lin :=
    fold_left (fun e '(v, value) => add (coefficient v e) (minus value (of_variable v)) e)
              equations e.

  (* Shows each equation from the facts, and rewrites them by it. *)
  Fixpoint establish (done todo : list (variable * lin)) (facts : list lin) : option (list lin) :=
    match todo with
    | [] => Some facts
    | (v, value) :: todo =>
      require entails facts (normal done (minus value (of_variable v))) &&
              entails facts (normal done (minus (of_variable v) value)) in
      establish (done ++ [(v, value)]) todo (map (normal [(v, value)]) facts)
    end.

  Fixpoint falls (known : lin -> bool) (from to : list lin) : bool :=
    match from, to with
    | x :: from, y :: to =>
      if known (minus y x) && known (minus x y) then falls known from to
      else known (plus_int (-1) (minus x y)) && known x && (length to =? length from)%nat
    | _, _ => false
    end.

  Variable check_lemma : (lin -> lin) -> lemma -> option (list literal).
  Variable axioms : Map.t axiom.
  Variable system : Map.t delta.

  Section Rule.
    (* `own` are the arguments of the Δ-symbol whose rule this is. *)
    Variables (self : delta) (own : list lin) (norm : lin -> lin) (known : lin -> bool).

    Definition placed (arguments : list lin) (e : lin) : lin := norm (instantiate arguments e).

    Definition stated (arguments : list lin) (clause : list literal) : Bits.t :=
      keys (map (map_literal (placed arguments)) clause).

    Definition own_statement (s : statement) : Bits.t :=
      add_keys variable_key (snd s) (stated own (fst s)).

    (* The guard that a step needs. *)
    Definition conditions (s : step) : list lin :=
      match s with
      | Instance a arguments =>
        match Map.find a axioms with Some a => map (placed arguments) (guard_of a) | None => [] end
      | Call d arguments _ =>
        match Map.find d system with Some d => map (placed arguments) (guard d) | None => [] end
      | _ => []
      end.

    (* What the given clause has besides the premise is the value of the premise's Δ-variable. *)
    Definition bind (derived : numbered Bits.t) (arguments : list lin) (premise : statement)
        (given : positive) : option (list (positive * Bits.t)) :=
      let? clause := member derived given in
      let rest := Bits.diff clause (stated arguments (fst premise)) in
      match snd premise with
      | [] => require Bits.is_empty rest in Some []
      | j :: _ => Some [(j, rest)]
      end.

    Definition value_of (bound : list (positive * Bits.t)) (j : positive) : Bits.t :=
      fold_right (fun '(i, rest) set => if Pos.eq_dec i j then Bits.union rest set else set)
                 Bits.empty bound.

    Definition concluded bound (arguments : list lin) (s : statement) : Bits.t :=
      fold_right (fun j => Bits.union (value_of bound j)) (stated arguments (fst s)) (snd s).

    Definition follow (derived : numbered Bits.t) (clause : Bits.t) (l : link) : option Bits.t :=
      let? other := member derived (parent l) in
      resolve clause other (pivot_negative l) (pivot_key l).

    Definition take (derived : numbered Bits.t) (s : step) : option (numbered Bits.t) :=
      match s with
      | Instance a arguments =>
        let? a := Map.find a axioms in Some (append derived (stated arguments (clause_of a)))
      | Chain first links =>
        let? clause := member derived first in
        let? clause := fold_option (follow derived) links clause in
        Some (append derived clause)
      | Split l => let l := map_literal norm l in Some (append derived (keys [l; negate l]))
      | Call callee arguments given =>
        let? d := Map.find callee system in
        require (length arguments =? arity d)%nat &&
                falls known (map (placed own) (measure self))
                  (map (placed arguments) (measure d)) in
        let? bound := map2_option (bind derived arguments) (premises d) given in
        let bound := concat bound in
        Some (fold_left (fun n c => append n (concluded bound arguments c)) (conclusions d) derived)
      | Theory l =>
        let? clause := check_lemma norm l in
        Some (append derived (keys (map (map_literal norm) clause)))
      end.

    Definition concludes (derived : numbered Bits.t) (c : statement) (result : positive) : bool :=
      match member derived result with
      | Some clause => Bits.subset clause (own_statement c)
      | None => false
      end.

    Definition check_steps (steps : list step) (results : list positive) : bool :=
      all_distinct known Bits.empty (flat_map conditions steps) &&
      let given := fold_left (fun n p => append n (own_statement p)) (premises self) no_members in
      match fold_option take steps given with
      | Some derived => forall2b (concludes derived) (conclusions self) results
      | None => false
      end.
  End Rule.

  (* Tests the members of a list, each with an expression that is 1 less than the one before. *)
  Definition count_down {A} (test : lin -> A -> bool) : lin -> list A -> bool :=
    fix go e l := match l with [] => true | a :: l => test e a && go (plus_int (-1) e) l end.

  Section Symbol.
    Variables (parameters : nat) (self : delta) (own : list lin).

    (* n is the number of locals: the arguments, and the quotients so far. *)
    Fixpoint check_cases (n : nat) (facts : list lin) (c : cases) : bool :=
      match c with
      | Test e yes no => check_cases n (e :: facts) yes && check_cases n (complement e :: facts) no
      | Divide e remainders =>
        let d := Z.of_nat (length remainders) in
        (0 <? d) && within n e && forallb (within n) facts && forallb (within n) own &&
        count_down (fun excess => check_cases (S n) (excess :: minus (lit_int 0) excess :: facts))
                   (add (- d) (local n) e) remainders
      | Impossible => contradictory facts
      | Rule equations steps results =>
        match establish [] equations (natural_parameters parameters ++ facts) with
        | Some facts => check_steps self own (normal equations) (entails facts) steps results
        | None => false
        end
      end.
  End Symbol.

  Definition check_delta (parameters : nat) (d : delta) : bool :=
    check_cases parameters d (locals (arity d)) (arity d) (guard d) (rules d).

  (* Symbol 1 is the entry: from nothing, it derives the empty clause. *)
  Definition check_system (parameters : nat) : bool :=
    match Map.find 1%positive system with
    | Some (Delta O [] [] [([], [])] _ _) => check_entries (fun _ => check_delta parameters) system
    | _ => false
    end.
End Calculus.

Arguments arity {lemma}. Arguments guard {lemma}. Arguments premises {lemma}.
Arguments conclusions {lemma}. Arguments measure {lemma}. Arguments rules {lemma}.
