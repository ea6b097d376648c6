(* What a schema means: when an interpretation is a model of it. *)
From Coq Require Import QArith Qround ZArith List Bool.
From Stab Require Import Syntax.
Import ListNotations.

(* All values are rational numbers. False and true are 0 and 1, and the elements of an
   uninterpreted sort are numbered. *)
Record interpretation := {
  parameter_value : name -> Z;
  (* The value of a symbol at its indices and its arguments, which come in lowest terms. *)
  symbol_value : name -> list Z -> list Q -> Q }.

Definition has_sort (s : sort) (q : Q) : Prop :=
  match s with
  | Real => True
  | Int | Uninterpreted _ => exists z, q == inject_Z z
  | Nat => exists z, q == inject_Z z /\ (0 <= z)%Z
  | Bool => q == 0 \/ q == 1
  end.

Definition profile_of (s : schema) (x : name) : option profile :=
  option_map snd (find (fun d => Pos.eqb (fst d) x) (declarations s)).

(* A symbol that is not declared is a proposition. *)
Definition range_of (p : option profile) : sort :=
  match p with Some p => range p | None => Bool end.

(* The place of a name decides what it is: in `n /\ p_n`, the first n is a proposition and the
   second a parameter. So an expression has a reading for each place in which it may stand. A
   reading that makes no sense, such as a sum as a symbol, is never used in a text that is read. *)
Record reading := {
  as_symbol : name;
  as_number : Q;
  as_truth : bool;
  is_term : bool }.  (* it is a number, a counter, arithmetic, or declared with a sort but Bool *)

Definition bit (b : bool) : Q := if b then 1 else 0.
Definition is_Bool (s : sort) : bool := match s with Bool => true | _ => false end.

Definition of_number (q : Q) : reading :=
  {| as_symbol := xH; as_number := q; as_truth := Qle_bool 1 q; is_term := true |}.
Definition of_truth (b : bool) : reading :=
  {| as_symbol := xH; as_number := bit b; as_truth := b; is_term := false |}.

Definition as_index (r : reading) : Z := Qfloor (as_number r).

(* A name is passed to a macro with all its readings, anything else as a term or as a formula. *)
Definition passed (e : expr) (r : reading) : reading :=
  match e with
  | Name _ => r
  | _ => if is_term r then of_number (as_number r) else of_truth (as_truth r)
  end.

(* What the names mean at some place of the text. *)
Record environment := {
  bound : name -> reading;
  macros : name -> option (list reading -> bool) }.

Definition define (env : environment) (x : name) (r : reading) macro : environment :=
  {| bound y := if Pos.eqb y x then r else bound env y;
     macros y := if Pos.eqb y x then macro else macros env y |}.

Fixpoint bind (env : environment) (formals : list name) (actuals : list reading) : environment :=
  match formals, actuals with
  | x :: formals, r :: actuals => bind (define env x r None) formals actuals
  | _, _ => env
  end.

(* A counter hides the value of its name, but not the symbol: /\i=1..n i_i has the atoms i_1, ... *)
Definition count (env : environment) (x : name) (k : Z) : environment :=
  define env x {| as_symbol := as_symbol (bound env x); as_number := inject_Z k;
                  as_truth := false; is_term := true |} None.

Fixpoint count_all (env : environment) (counters : list name) (values : list Z) : environment :=
  match counters, values with
  | x :: counters, k :: values => count_all (count env x k) counters values
  | _, _ => env
  end.

(* low, low + 1, ..., high *)
Definition interval (low high : Z) : list Z :=
  map (fun j => low + Z.of_nat j)%Z (seq 0 (Z.to_nat (high - low + 1))).

Definition total (rs : list reading) : Q := fold_right Qplus 0 (map as_number rs).
Definition quotient (a b : Q) : Q := inject_Z (Qfloor (a / b)).

Definition related (r : relation) (a b : Q) : bool :=
  match r with
  | AtMost => Qle_bool a b   | Greater => negb (Qle_bool a b)
  | AtLeast => Qle_bool b a  | Less => negb (Qle_bool b a)
  | Equal => Qeq_bool a b    | Unequal => negb (Qeq_bool a b)
  end.

Section Meaning.
  Variables (s : schema) (I : interpretation).

  (* An argument of sort Bool may be a formula, which stands for its truth value. *)
  Definition argument (a : sort * reading) : Q :=
    Qred (if is_Bool (fst a) then bit (as_truth (snd a)) else as_number (snd a)).

  Definition apply (f : name) (indices : list Z) (arguments : list reading) : reading :=
    let sorts := match profile_of s f with Some p => domain p | None => [] end in
    let q := symbol_value I f indices (map argument (combine sorts arguments)) in
    {| as_symbol := f; as_number := q; as_truth := Qle_bool 1 q;
       is_term := negb (is_Bool (range_of (profile_of s f))) |}.

  Fixpoint meaning (env : environment) (e : expr) : reading :=
    let number e := as_number (meaning env e) in
    let index e := as_index (meaning env e) in
    let truth e := as_truth (meaning env e) in
    match e with
    | Number z => of_number (inject_Z z)
    | Constant b => of_truth b
    | Name x => bound env x
    | Apply f indices arguments =>
      match indices, macros env f with
      | [], Some macro => of_truth (macro (map (fun a => passed a (meaning env a)) arguments))
      | _, _ => apply (as_symbol (bound env f)) (map index indices) (map (meaning env) arguments)
      end
    | Continued f i rest =>  (* a_i + 1 if a is declared, and otherwise p_{i+1} *)
      let f := as_symbol (bound env f) in
      let rest := map (meaning env) rest in
      if profile_of s f then of_number (total (apply f [index i] [] :: rest))
      else apply f [Qfloor (total (meaning env i :: rest))] []
    | Sum summands => of_number (total (map (meaning env) summands))
    | Times factor e => of_number (inject_Z factor * number e)
    | Quotient a b => of_number (quotient (number a) (number b))
    | Remainder a b => of_number (number a - number b * quotient (number a) (number b))
    | Compare r a b => of_truth (related r (number a) (number b))
    | Not a => of_truth (negb (truth a))
    | And operands => of_truth (forallb truth operands)
    | Xor a b => of_truth (xorb (truth a) (truth b))
    | Every x low high body =>
      of_truth (forallb (fun k => as_truth (meaning (count env x k) body))
                        (interval (index low) (index high)))
    | Choice c a b =>
      let taken := if truth c then meaning env a else meaning env b in
      {| as_symbol := xH; as_number := as_number taken; as_truth := as_truth taken;
         is_term := is_term (meaning env a) || is_term (meaning env b) |}
    | Marked _ e => meaning env e
    end.

  Definition is_true_in (env : environment) (e : expr) : bool := as_truth (meaning env e).

  (* A name that nothing binds is a declared symbol, or else a parameter or a proposition. *)
  Definition free (x : name) : reading :=
    if profile_of s x then apply x [] []
    else {| as_symbol := x; as_number := inject_Z (parameter_value I x);
            as_truth := as_truth (apply x [] []); is_term := false |}.

  Definition outermost : environment := {| bound := free; macros _ := None |}.

  (* A macro sees its arguments and the macros before it, and nothing of the place of its call. *)
  Definition after (env : environment) (d : definition) : environment :=
    match d with
    | Macro f formals body =>
      let macro actuals := is_true_in (bind env formals actuals) body in
      define env f {| as_symbol := f; as_number := 0; as_truth := macro []; is_term := false |}
             (Some macro)
    | _ => env
    end.

  (* A defined symbol has the values that its rules give it. *)
  Definition obeys (env : environment) (d : definition) : Prop :=
    match d with
    | Macro _ _ _ => True
    | Base f others body => forall js, length js = length others ->
      as_truth (apply f (0%Z :: js) []) = is_true_in (count_all env others js) body
    | Step f i others body => forall k js, (0 <= k)%Z -> length js = length others ->
      as_truth (apply f ((k + 1)%Z :: js) []) =
        is_true_in (count_all env (i :: others) (k :: js)) body
    end.

  Fixpoint satisfies (env : environment) (ds : list definition) : Prop :=
    match ds with
    | [] => is_true_in env (formula s) = true
    | d :: ds => obeys env d /\ satisfies (after env d) ds
    end.

  Definition is_model : Prop :=
    (forall x, 0 <= parameter_value I x)%Z /\
    (forall f indices arguments,
       has_sort (range_of (profile_of s f)) (symbol_value I f indices arguments)) /\
    satisfies outermost (definitions s).
End Meaning.

(* What a certificate claims. *)
Record cell :=
  { cell_symbol : name; cell_indices : list Z; cell_arguments : list Q; cell_value : Q }.

Inductive claim :=
| Unsatisfiable
| Satisfiable (parameters : list (name * Z)) (cells : list cell).

Definition is_right (s : schema) (c : claim) : Prop :=
  match c with
  | Unsatisfiable => forall I, ~ is_model s I
  | Satisfiable parameters cells => exists I, is_model s I /\
    (forall x value, In (x, value) parameters -> parameter_value I x = value) /\
    (forall c, In c cells ->
       symbol_value I (cell_symbol c) (cell_indices c) (cell_arguments c) = cell_value c)
  end.
