using Omav.Messages.NavMsgs;
using Omav.Messages.StdSrvs;
using Omav.Ros.Serialization;
using Word = Omav.Messages.StdMsgs.String;

namespace Omav.Ros.Tests;

public class BusTests
{
    private readonly Bus bus = new();
    private readonly Node node;
    private readonly List<string> events = [];

    public BusTests() => node = bus.CreateNode("first");

    [Fact]
    public void Delivers_copies_breadth_first_and_never_inside_a_callback()
    {
        Action<string> sayA = Speaker(node, "a"), sayB = Speaker(node, "b");
        node.Subscribe<Word>("a", Qos.Stream, _ =>
        {
            sayB("b1");
            sayB("b2");
            events.Add("returned");
        });
        Listen(node, "a");
        Listen(node, "b");
        sayA("a");
        Assert.Equal(["returned", "a", "b1", "b2"], events);
    }

    [Fact]
    public void Timers_fire_at_their_own_deadlines_in_the_order_of_creation()
    {
        node.Every(30, () => events.Add($"slow {node.Now}"));
        node.Every(20, () => events.Add($"fast {node.Now}"));
        bus.AdvanceTo(65);
        Assert.Equal(["fast 20", "slow 30", "fast 40", "slow 60", "fast 60"], events);
        Assert.Equal(65, bus.Now);
    }

    [Theory]
    [InlineData(-1000)]
    [InlineData(1_700_000_000_000_000_000)]
    public void A_jump_in_time_restarts_timers(long time)
    {
        node.Every(20, () => events.Add($"{node.Now - time}"));
        bus.AdvanceTo(time);
        bus.AdvanceTo(time + 45);
        Assert.Equal(["20", "40"], events);
    }

    [Fact]
    public void On_a_free_running_clock_a_late_timer_fires_once_and_keeps_its_phase()
    {
        node.Every(20, () => events.Add($"{node.Now}"));
        foreach (long time in new[] { 95, 99, 100 })
        {
            bus.Follow(time);
            bus.FireLateTimers();
        }

        Assert.Equal(["95", "100"], events);
    }

    [Fact]
    public void A_removed_node_is_deaf_and_mute_and_can_be_created_again()
    {
        Node victim = bus.CreateNode("victim");
        Action<string> victimSays = Speaker(victim, "a");
        Listen(victim, "a");
        Listen(node, "a");
        victim.Every(1, () => events.Add("timer"));
        bus.Remove(victim);
        victimSays("lost");
        bus.AdvanceTo(5);
        Speaker(bus.CreateNode("victim"), "a")("back");
        Assert.Equal(["back"], events);
    }

    [Fact]
    public void A_late_subscriber_gets_the_last_latched_message()
    {
        Action<string> say = Speaker(node, "a", Qos.Static);
        say("old");
        say("new");
        Listen(node, "a", Qos.Static);
        Listen(node, "a", Qos.Stream);
        bus.AdvanceTo(0);
        Assert.Equal(["new"], events);
    }

    [Fact]
    public void The_tap_sees_messages_that_nobody_subscribes_to()
    {
        bus.Published += message => events.Add(
            $"{message.Time} {message.Topic.Name} {message.Topic.Type.Name} {Decode(message.Serialize())}");
        bus.AdvanceTo(7);
        Speaker(node, "a")("hello");
        Assert.Equal(["7 /a std_msgs/msg/String hello"], events);
    }

    [Fact]
    public void The_end_of_a_chain_leaves_the_process_before_the_copies_of_its_links()
    {
        Action<string> sayLink = Speaker(node, "link"), sayEnd = Speaker(node, "end");
        node.Subscribe<Word>("link", Qos.Stream, _ => sayEnd("end"));
        foreach (Publisher publisher in node.Publishers)
        {
            publisher.Connect(bytes => events.Add(Decode(bytes)));
        }

        sayLink("link");
        Assert.Equal(["end", "link"], events);
    }

    [Fact]
    public void Calls_a_service_and_delivers_what_it_published()
    {
        Action<string> say = Speaker(node, "a");
        Listen(node, "a");
        node.Serve<SetBoolRequest, SetBoolResponse>("~/arm", (request, response) =>
        {
            response.Success = request.Data;
            say("armed");
        });
        Assert.True(bus.Call<SetBoolRequest, SetBoolResponse>("/first/arm", new() { Data = true })?.Success);
        Assert.Equal(["armed"], events);
        Assert.Null(bus.Call<SetBoolRequest, SetBoolResponse>("/arm", new()));
    }

    [Fact]
    public void Refuses_two_types_on_one_topic_and_two_nodes_of_one_name()
    {
        Listen(node, "a");
        Assert.Contains("/a", Assert.Throws<InputException>(() => node.Advertise<Odometry>("a", Qos.Stream)).Message);
        Assert.Contains("/first", Assert.Throws<InputException>(() => bus.CreateNode("first")).Message);
    }

    [Fact]
    public void A_tick_allocates_nothing()
    {
        var odometry = new Odometry();
        Publisher<Odometry> source = node.Advertise<Odometry>("a", Qos.Stream);
        int count = 0;
        node.Every(10, () => source.Publish(odometry));
        node.Subscribe<Odometry>("a", Qos.Stream, node.Advertise<Odometry>("b", Qos.Stream).Publish);
        bus.Published += message => count += message.Serialize().IsEmpty ? 0 : 1;
        Assert.Equal(0, Allocations.OfRepeating(() => bus.AdvanceTo(bus.Now + 10)));
        Assert.Equal(bus.Now / 10 * 2, count);
    }

    private static string Decode(ReadOnlySpan<byte> bytes)
    {
        var word = new Word();
        Assert.True(CdrReader.TryRead(bytes, ref word));
        return word.Data.ToString();
    }

    private static Action<string> Speaker(Node speaker, string topic, Qos? qos = null)
    {
        Publisher<Word> publisher = speaker.Advertise<Word>(topic, qos ?? Qos.Stream);
        var word = new Word();
        return text =>
        {
            word.Data.Set(text);
            publisher.Publish(word);
        };
    }

    private void Listen(Node listener, string topic, Qos? qos = null) =>
        listener.Subscribe<Word>(topic, qos ?? Qos.Stream, word => events.Add(word.Data.ToString()));
}
