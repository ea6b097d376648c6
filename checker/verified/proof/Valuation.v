(* The equations of a table have a solution if its symbols form no cycle, except that a defined
   symbol may be used at a smaller first index. The hints say in which order to go. *)
From Stab Require Import Base Sorts Linear Literal Order Term Table.

(* A symbol uses those of earlier strata freely. Within a stratum, that of a defined symbol, its
   rules' names are ranked, and those whose first index is the rule's are `clocked`. *)
Record standing := Standing { stratum : positive; clocked : bool; rank : positive }.

Fixpoint heads (t : term) : list atom :=
  match t with Offset _ => [] | Summand _ f xs rest => f :: flat_map heads xs ++ heads rest end.

(* The atoms that a node uses, but for the rule for 0. *)
Definition uses (n : node) : list atom :=
  match n with
  | Free _ | Multiples _ => []
  | Defined _ _ _ l | Iteration _ _ l => [atom_of l]
  | Conjunction operands => map atom_of operands
  | Exclusion a b => [atom_of a; atom_of b]
  | Inequality t => heads t
  | Equality a b => heads a ++ heads b
  | Named cases _ _ => flat_map (fun c => atom_of (fst c) :: heads (snd c)) cases
  end.

Definition is_defined (n : node) : bool := match n with Defined _ _ _ _ => true | _ => false end.

Section Valuation.
  Variables (T : table) (standings : Map.t standing).

  Definition standing_of (s : symbol) : standing :=
    match Map.find s standings with Some h => h | None => Standing 1 false 1 end.

  Definition earlier (a : atom) (h : standing) : bool :=
    (stratum (standing_of (head a)) <? stratum h)%positive.

  Definition may_use (h : standing) (a : atom) : bool :=
    let used := standing_of (head a) in
    let first_is e := decided (lin_eq_dec (hd (lit_int 0) (indices a)) e) in
    earlier a h ||
    (stratum used =? stratum h)%positive &&
    if is_defined (node_of T (head a))
    then first_is (lit_int 0) || clocked h && first_is (plus_int (-1) (local 0))
    else (rank used <? rank h)%positive && (negb (clocked used) || clocked h && first_is (local 0)).

  Definition well_placed (s : symbol) (n : node) : bool :=
    let h := standing_of s in
    forallb (may_use h) (uses n) &&
    match n with
    | Defined _ _ base _ => clocked h && earlier (atom_of base) h
    | Iteration O _ _ => negb (clocked h)   (* its local 0 is the counter, and no index *)
    | _ => true
    end.

  Definition well_founded_table : bool := check_entries well_placed (nodes T).

  Variable P : list Z.
  Variable given : name -> list Z -> list Q -> Q.
  (* Whether the symbols that the schema defines are given too, or follow their rules. *)
  Variable all_given : bool.

  Definition by_rules (V : valuation) (base step : literal) (r : list Z) : Q :=
    let k := hd 0 r in bit (holds P V r (if 0 <? k then step else base)).

  Definition right_side (V : valuation) (s : symbol) (r : list Z) (arguments : list Q) : Q :=
    match node_of T s with
    | Free x => given x r arguments
    | Defined x _ base step =>
      match x with
      | Some x => if all_given then given x r arguments else by_rules V base step r
      | None => by_rules V base step r
      end
    | n => match computed P V n r with Some q => q | None => 0%Q end
    end.

  Definition phase (s : symbol) (r : list Z) : Z :=
    if is_defined (node_of T s) then Z.max (hd 0 r) 0
    else if clocked (standing_of s) then Z.max (hd 0 r) 1 else 1.

  Definition height (s : symbol) (r : list Z) : list Z :=
    [Zpos (stratum (standing_of s)); phase s r; Zpos (rank (standing_of s))].

  Lemma earlier_sound a s r r' :
    earlier a (standing_of s) = true -> below (height (head a) r') (height s r) = true.
  Proof. unfold earlier. intros. apply below_first; auto; lia. Qed.

  (* The node of s at r is read with the locals r'. *)
  Lemma may_use_sound s r r' a : may_use (standing_of s) a = true ->
    (clocked (standing_of s) = true -> hd 0 r' = hd 0 r) ->
    (is_defined (node_of T s) = true -> 0 < hd 0 r) ->
    below (height (head a) (place P r' a)) (height s r) = true.
  Proof.
    unfold may_use. cbv zeta.
    intros [H|[E%Pos.eqb_eq H]%andb_prop]%orb_prop C D; [now apply earlier_sound|].
    unfold height. rewrite E. apply below_later.
    assert (F : hd 0 (place P r' a) = eval P r' (hd (lit_int 0) (indices a))) by (unfold place;
        now destruct indices).
    assert (Z0 : nth 0 r' 0 = hd 0 r') by now destruct r'.
    assert (own : 1 <= phase s r /\ (clocked (standing_of s) = true -> hd 0 r' <= phase s r)).
    { unfold phase. destruct (is_defined (node_of T s)), (clocked (standing_of s)); lia. }
    unfold phase at 1. rewrite F. destruct (is_defined (node_of T (head a))).
    - apply below_first; [ | lia | easy]. apply orb_prop in H as [H|H]; passed;
        match goal with E : hd _ _ = _ :> lin |- _ => rewrite E end; autorewrite with eval; lia.
    - apply andb_prop in H as [R H]. set (p := if clocked _ then _ else _).
      assert (p <= phase s r).
      { subst p. destruct (clocked (standing_of (head a))); [|lia]. simpl in H. passed.
        rewrite H0, eval_local. lia. }
      destruct (Z.eq_dec p (phase s r)) as [->|]; [apply below_later|];
        apply below_first; auto; lia.
  Qed.

  Section Local.
    Variables (V W : valuation) (r : list Z).
    Definition alike (a : atom) :=
      forall arguments, V (head a) (place P r a) arguments = W (head a) (place P r a) arguments.

    Lemma holds_alike l : alike (atom_of l) -> holds P V r l = holds P W r l.
    Proof. unfold holds, is_set. now intros ->. Qed.

    Lemma value_alike t : Forall alike (heads t) -> value P V r t = value P W r t.
    Proof.
      induction t as [|c f xs rest IHxs IH] using term_induction; cbn [heads value]; auto.
      intros [F [X R]%Forall_app]%Forall_cons_iff. rewrite F, IH by auto. do 3 f_equal.
      apply map_ext_in. intros x I. f_equal. rewrite Forall_flat_map, Forall_forall in *.
      apply IHxs; auto.
    Qed.
  End Local.

  Lemma computed_alike V W n r : (forall m low body, n <> Iteration m low body) ->
    Forall (alike V W r) (uses n) -> computed P V n r = computed P W n r.
  Proof.
    intros N U. destruct n; simpl in *; auto; do 2 f_equal.
    - apply forallb_same. rewrite Forall_map, Forall_forall in U. auto using holds_alike.
    - rewrite !Forall_cons_iff in U. f_equal; now apply holds_alike.
    - now edestruct N.
    - f_equal. now apply value_alike.
    - apply Forall_app in U. f_equal; now apply value_alike.
    - clear N. induction cases as [|[b e] cases IH]; simpl in *; auto.
      apply Forall_cons_iff in U as [B [E R]%Forall_app].
      now rewrite (holds_alike V W), (value_alike V W), IH.
  Qed.

  Hypothesis checked : well_founded_table = true.

  Lemma all_well_placed s : well_placed s (node_of T s) = true.
  Proof.
    unfold node_of. destruct s; auto; destruct Map.find eqn:F; auto;
      exact (check_entries_sound _ _ checked _ _ F).
  Qed.

  Lemma right_side_local V W s r arguments :
    (forall t r' xs, below (height t r') (height s r) = true -> V t r' xs = W t r' xs) ->
    right_side V s r arguments = right_side W s r arguments.
  Proof.
    intros L. pose proof (all_well_placed s) as [U X]%andb_prop. rewrite forallb_forall in U.
    assert (A : forall r', (clocked (standing_of s) = true -> hd 0 r' = hd 0 r) ->
      (is_defined (node_of T s) = true -> 0 < hd 0 r) ->
      Forall (alike V W r') (uses (node_of T s))).
    { intros. apply Forall_forall. intros a I xs. apply L, may_use_sound; auto. }
    unfold right_side. destruct (node_of T s) eqn:N; auto;
      try (rewrite (computed_alike V W); [easy | easy | now apply A]).
    - replace (by_rules W base step r) with (by_rules V base step r); auto.
      unfold by_rules. f_equal.
      apply holds_alike. destruct (Z.ltb_spec 0 (hd 0 r)); [now eapply Forall_inv, A|].
      passed. intros xs. now apply L, earlier_sound.
    - simpl. f_equal. apply forallb_same. intros k _. eapply holds_alike, Forall_inv, A; [|easy].
      destruct outer; [lia|]. intros _. simpl. rewrite eval_local. now destruct r.
  Qed.

  Theorem valuation_exists :
    exists V, forall s r arguments, V s r arguments = right_side V s r arguments.
  Proof.
    destruct (solution (fun '(s, r, _) => height s r) 0%Q
                (fun f '(s, r, xs) => right_side (fun s r xs => f (s, r, xs)) s r xs)) as (f & F).
    - intros f g [[s r] xs] H. apply right_side_local. intros. now apply H.
    - exists (fun s r xs => f (s, r, xs)). intros. apply (F (s, r, arguments)).
  Qed.

  Variable V : valuation.
  Hypothesis equations : forall s r arguments, V s r arguments = right_side V s r arguments.

  Lemma valuation_solves : Forall (Z.le 0) P ->
    (forall x r arguments, has_sort (range_of (Map.find x (profiles T))) (given x r arguments)) ->
    (forall s x n base step, node_of T s = Defined (Some x) n base step ->
      Map.find x (profiles T) = None) ->
    solves T P V.
  Proof.
    intros N G D. split; auto; intros s r xs; rewrite equations; unfold right_side, sort_of.
    - destruct (node_of T s) eqn:E; cbn [computed]; auto using bit_has_sort, named_value_sorted.
      destruct x as [x|], all_given; try apply bit_has_sort. specialize (G x).
      now erewrite D in G by eauto.
    - intros q H. destruct (node_of T s); try discriminate; now rewrite H.
  Qed.

  Lemma valuation_follows s x n base step : node_of T s = Defined x n base step ->
    x = None \/ all_given = false -> follows_base P V s n base /\ follows_step P V s n step.
  Proof.
    intros N H.
    assert (E : forall r, is_set V s r = holds P V r (if 0 <? hd 0 r then step else base)).
    { intros r. unfold is_set. rewrite equations. unfold right_side. rewrite N.
      destruct H as [-> | ->]; try destruct x; apply bit_true. }
    split; [intros js _; apply E|]. intros k js K%Z.ltb_lt _. rewrite E. simpl. now rewrite K.
  Qed.
End Valuation.
