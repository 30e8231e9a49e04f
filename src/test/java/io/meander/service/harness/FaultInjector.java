package io.meander.service.harness;

import com.sun.jdi.Bootstrap;
import com.sun.jdi.ClassType;
import com.sun.jdi.ThreadReference;
import com.sun.jdi.VirtualMachine;
import com.sun.jdi.connect.Connector;
import com.sun.jdi.connect.ListeningConnector;
import com.sun.jdi.event.BreakpointEvent;
import com.sun.jdi.event.Event;
import com.sun.jdi.request.BreakpointRequest;
import com.sun.jdi.request.EventRequest;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;

/**
 * Uses the Java debug interface to inject faults that no input causes: a thread that hangs, and a solver that throws.
 */
public final class FaultInjector {
    private final String address;
    private final FutureTask<VirtualMachine> machine;
    private final BlockingQueue<ThreadReference> hits = new LinkedBlockingQueue<>();

    /** Waits on loopback for a process that has the {@link #option}. */
    public FaultInjector() throws Exception {
        ListeningConnector connector = Bootstrap.virtualMachineManager().listeningConnectors().stream()
                .filter(candidate -> candidate.name().endsWith("SocketListen"))
                .findFirst()
                .orElseThrow();
        Map<String, Connector.Argument> arguments = connector.defaultArguments();
        arguments.get("localAddress").setValue("127.0.0.1");
        address = "127.0.0.1" + connector.startListening(arguments).replaceFirst(".*:", ":");
        machine = new FutureTask<>(() -> connector.accept(arguments));
        Thread thread = new Thread(new FutureTask<>(this::listen));
        thread.setDaemon(true);
        thread.start();
    }

    /** Drains the debugger's events, since unhandled ones would suspend the process. */
    private Void listen() throws Exception {
        machine.run();
        while (true) {
            for (Event event : machine.get().eventQueue().remove()) {
                if (event instanceof BreakpointEvent hit) {
                    machine.get().eventRequestManager().deleteEventRequest(hit.request());
                    hits.add(hit.thread());
                }
            }
        }
    }

    public String option() {
        return "-agentlib:jdwp=transport=dt_socket,suspend=n,address=" + address;
    }

    public ThreadReference thread(String name) throws Exception {
        return machine.get().allThreads().stream()
                .filter(thread -> thread.name().startsWith(name))
                .findFirst()
                .orElseThrow();
    }

    /** Sets a breakpoint that suspends the next fit at its start. */
    public void trapNextFit() throws Exception {
        BreakpointRequest trap = machine.get()
                .eventRequestManager()
                .createBreakpointRequest(type("io.meander.fit.Fitter")
                        .methodsByName("restore")
                        .get(0)
                        .location());
        trap.setSuspendPolicy(EventRequest.SUSPEND_EVENT_THREAD);
        trap.addCountFilter(1);
        trap.enable();
    }

    /** Waits for that breakpoint, and returns the suspended thread. */
    public ThreadReference trapped() throws Exception {
        return Objects.requireNonNull(hits.poll(JarProcess.TIMEOUT.toSeconds(), TimeUnit.SECONDS));
    }

    /** Makes the suspended fit throw an instance of the class {@code failure}. */
    public void throwInFit(String failure) throws Exception {
        ThreadReference thread = trapped();
        throwIn(thread, thread, failure);
    }

    /**
     * Makes {@code victim} throw. Only a thread at a breakpoint can create the exception, so {@code trapped} does, and
     * resumes.
     */
    public void throwIn(ThreadReference victim, ThreadReference trapped, String failure) throws Exception {
        ClassType type = type(failure);
        victim.stop(type.newInstance(
                trapped, type.concreteMethodByName("<init>", "()V"), List.of(), ClassType.INVOKE_SINGLE_THREADED));
        trapped.resume();
    }

    private ClassType type(String name) throws Exception {
        return (ClassType) machine.get().classesByName(name).get(0);
    }
}
