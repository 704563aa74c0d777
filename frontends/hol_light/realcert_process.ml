(* ========================================================================= *)
(* Runs the realcert executables through pipes, and keeps time limits.       *)
(* ========================================================================= *)

Topdirs.dir_directory "+unix";;
Topdirs.dir_load Format.std_formatter "unix.cma";;

(* Unix has constructors in capitals, which HOL Light reads as values. *)
unset_jrh_lexer;;

module Realcert_process : sig

  exception Timeout

  (* The solver, by $REALCERT or $PATH; and the checker, beside it or by $PATH. *)
  val solver : unit -> string
  val checker : unit -> string

  (* Gives a program its input, and returns its standard output if it succeeds
     before the deadline. However this ends, the process is gone. *)
  val run : float -> string -> string list -> string -> string

  (* Calls a function, but raises Timeout at the deadline. An earlier alarm of
     the caller's own takes its place. *)
  val until : float -> ('a -> 'b) -> 'a -> 'b

end = struct

  exception Timeout

  let getenv name = try Sys.getenv name with Not_found -> ""

  let is_executable path =
    try Unix.access path [Unix.X_OK]; not(Sys.is_directory path)
    with Unix.Unix_error _ -> false

  let search directories name complaint =
    let places = directories @ String.split_on_char ':' (getenv "PATH") in
    try find is_executable (map (fun d -> Filename.concat d name) places)
    with Failure _ -> failwith complaint

  let solver () =
    match getenv "REALCERT" with
      "" -> search [] "realcert"
              "the realcert executable is not on PATH, and $REALCERT is not set"
    | path ->
        let complaint = "$REALCERT is "^path^", which is not an executable" in
        if not(String.contains path '/') then search [] path complaint
        else if is_executable path then path else failwith complaint

  let checker () =
    search [Filename.dirname(solver())] "realcert-check"
      "the realcert-check executable is neither beside realcert nor on PATH"

  let rec retry f x =
    try f x with Unix.Unix_error(Unix.EINTR,_,_) -> retry f x

  (* Feeds one descriptor and drains the others, until those are at their end. *)
  let exchange deadline close input (sink:Unix.file_descr) sources =
    let chunk = Bytes.create 65536 and sent = ref 0
    and sinks = ref [sink] and waiting = ref sources in
    let feed fd =
      (try sent := !sent + Unix.single_write_substring fd input !sent
                             (String.length input - !sent)
       with Unix.Unix_error(Unix.EPIPE,_,_) -> sent := String.length input
          | Unix.Unix_error((Unix.EAGAIN | Unix.EINTR),_,_) -> ());
      if !sent = String.length input then (close fd; sinks := [])
    and drain fd =
      let count = retry (Unix.read fd chunk 0) (Bytes.length chunk) in
      if count = 0 then waiting := filter (fun (other,_) -> other <> fd) !waiting
      else Buffer.add_subbytes (assoc fd sources) chunk 0 count in
    Unix.set_nonblock sink;
    while map fst !waiting <> [] do
      let left = deadline -. Unix.gettimeofday() in
      if left <= 0.0 then raise Timeout;
      let readable,writable,_ =
        retry (Unix.select (map fst !waiting) !sinks []) (min left 1.0) in
      do_list feed writable; do_list drain readable
    done

  (* Puts off the signals whose handlers raise. A mask would pass to a child. *)
  let undisturbed f =
    let pending = ref [] in
    let defer = Sys.Signal_handle(fun signal -> pending := signal::(!pending)) in
    let handlers = map (fun signal -> signal,Sys.signal signal defer)
                       [Sys.sigint; Sys.sigalrm] in
    let finish () =
      do_list (fun (signal,handler) -> Sys.set_signal signal handler) handlers;
      do_list (Unix.kill (Unix.getpid())) !pending in
    (try f() with e -> finish(); raise e);
    finish()

  let run deadline program arguments input =
    let descriptors = ref [] and child = ref [] in
    let pipe () =
      let r,w = Unix.pipe() in
      descriptors := r::w::(!descriptors); do_list Unix.set_close_on_exec [r; w]; r,w
    and close fd = descriptors := subtract !descriptors [fd]; Unix.close fd
    and reap () =
      let status = snd(retry (Unix.waitpid []) (hd !child)) in child := []; status
    and on_broken_pipe = Sys.signal Sys.sigpipe Sys.Signal_ignore in
    let tidy () =
      do_list (fun pid -> Unix.kill pid Sys.sigkill; ignore(reap())) !child;
      do_list close !descriptors;
      Sys.set_signal Sys.sigpipe on_broken_pipe in
    let output = Buffer.create 4096 and errors = Buffer.create 100 in
    let status =
      try
        let in_r,in_w = pipe() and out_r,out_w = pipe() and err_r,err_w = pipe() in
        undisturbed (fun () ->
          child := [Unix.create_process program (Array.of_list(program::arguments))
                                        in_r out_w err_w]);
        do_list close [in_r; out_w; err_w];
        exchange deadline close input in_w [out_r,output; err_r,errors];
        reap()
      with Unix.Unix_error(error,_,_) ->
             tidy(); failwith("cannot run "^program^": "^Unix.error_message error)
         | e -> tidy(); raise e in
    tidy();
    if status = Unix.WEXITED 0 then Buffer.contents output else
    let said = String.trim(Buffer.contents errors^" "^Buffer.contents output) in
    failwith(Filename.basename program^
             (match status with Unix.WEXITED _ -> " failed" | _ -> " was killed")^
             (if said = "" then "" else ": "^said))

  let until deadline f x =
    let start = Unix.gettimeofday() and own = Unix.getitimer Unix.ITIMER_REAL in
    let left = deadline -. start and pending = own.Unix.it_value in
    let set timer = ignore(Unix.setitimer Unix.ITIMER_REAL timer) in
    if left <= 0.0 then raise Timeout
    else if left > 1e8 || (pending > 0.0 && pending <= left) then f x else
    let armed = ref true in
    let handler =
      Sys.signal Sys.sigalrm (Sys.Signal_handle(fun _ -> if !armed then raise Timeout)) in
    let finish () =
      armed := false;
      let rest = max 1e-3 (pending -. (Unix.gettimeofday() -. start)) in
      set {own with Unix.it_value = if pending > 0.0 then rest else 0.0};
      Sys.set_signal Sys.sigalrm handler in
    try
      set {Unix.it_interval = 0.0; Unix.it_value = max 1e-3 left};
      let y = f x in finish(); y
    with e -> finish(); raise e

end;;

set_jrh_lexer;;
