# Progress and Ctrl-C. An exception must not cross the library's frames, so a call runs with
# interrupts held back. Its progress callback lets one in, keeps it, and cancels the call.

mutable struct Watch
    report::Union{Function,Nothing}
    caught::Any
end

Watch(report::Union{Function,Nothing}) = Watch(report, nothing)

function on_progress(address::Ptr{bipenum_progress}, userdata::Ptr{Cvoid})::Int32
    watch = unsafe_pointer_to_objref(userdata)::Watch
    watch.caught === nothing || return BIPENUM_STOP
    try
        reenable_sigint(() -> tell(watch.report, unsafe_load(address)))
    catch caught
        watch.caught = caught
    end
    return watch.caught === nothing ? BIPENUM_CONTINUE : BIPENUM_STOP
end

function tell(report::Union{Function,Nothing}, progress::bipenum_progress)::Nothing
    report === nothing && return nothing
    fraction = progress.fraction_is_known == 0 ? nothing : progress.fraction
    report((; progress.solutions, progress.seconds, fraction, progress.weight, progress.bound))
    return nothing
end

function progress_callback()::Ptr{Cvoid}
    return @cfunction(on_progress, Int32, (Ptr{bipenum_progress}, Ptr{Cvoid}))
end

function set_watch(query::Handle{bipenum_query}, watch::Watch)::Int32
    return check(ccall(
        (:bipenum_query_set_progress, libbipenum), Int32,
        (Ptr{bipenum_query}, Ptr{Cvoid}, Ptr{Cvoid}),
        query, progress_callback(), pointer_from_objref(watch),
    ))
end

function set_watch(options::Handle{bipenum_read_options}, watch::Watch)::Int32
    return check(ccall(
        (:bipenum_read_options_set_progress, libbipenum), Int32,
        (Ptr{bipenum_read_options}, Ptr{Cvoid}, Ptr{Cvoid}),
        options, progress_callback(), pointer_from_objref(watch),
    ))
end

# Runs `call()`, which uses something that has `watch`. The library must be called within exactly
# one `disable_sigint`, around this call or inside it, since the callback lifts only one.
function watched(call::Function, watch::Watch)
    task = current_task()
    was_sticky = task.sticky
    # The user's function may yield, and the library's frames must stay on their thread.
    task.sticky = true
    result = try
        GC.@preserve watch call()
    finally
        task.sticky = was_sticky
    end
    watch.caught === nothing || throw(watch.caught)
    return result
end
