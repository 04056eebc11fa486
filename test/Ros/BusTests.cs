using Omav.Messages.NavMsgs;
using Omav.Messages.StdSrvs;
using Omav.Ros.Serialization;
using Word = Omav.Messages.StdMsgs.String;

namespace Omav.Ros.Tests;

public class BusTests
{
    private readonly Bus _bus = new();
    private readonly Node _node;
    private readonly List<string> _events = [];

    public BusTests() => _node = _bus.CreateNode("first");

    [Fact]
    public void Delivers_copies_breadth_first_and_never_inside_a_callback()
    {
        Action<string> sayA = Speaker(_node, "a"), sayB = Speaker(_node, "b");
        _node.Subscribe<Word>("a", Qos.Stream, _ =>
        {
            sayB("b1");
            sayB("b2");
            _events.Add("returned");
        });
        Listen(_node, "a");
        Listen(_node, "b");
        sayA("a");
        Assert.Equal(["returned", "a", "b1", "b2"], _events);
    }

    [Fact]
    public void Timers_fire_at_their_own_deadlines_in_the_order_of_creation()
    {
        _node.Every(30, () => _events.Add($"slow {_node.Now}"));
        _node.Every(20, () => _events.Add($"fast {_node.Now}"));
        _bus.AdvanceTo(65);
        Assert.Equal(["fast 20", "slow 30", "fast 40", "slow 60", "fast 60"], _events);
        Assert.Equal(65, _bus.Now);
    }

    [Theory]
    [InlineData(-1000)]
    [InlineData(1_700_000_000_000_000_000)]
    public void A_jump_in_time_restarts_timers(long time)
    {
        _node.Every(20, () => _events.Add($"{_node.Now - time}"));
        _bus.AdvanceTo(time);
        _bus.AdvanceTo(time + 45);
        Assert.Equal(["20", "40"], _events);
    }

    [Fact]
    public void On_a_free_running_clock_a_late_timer_fires_once_and_keeps_its_phase()
    {
        _node.Every(20, () => _events.Add($"{_node.Now}"));
        foreach (long time in new[] { 95, 99, 100 })
        {
            _bus.Follow(time);
            _bus.FireLateTimers();
        }

        Assert.Equal(["95", "100"], _events);
    }

    [Fact]
    public void A_removed_node_is_deaf_and_mute_and_can_be_created_again()
    {
        Node victim = _bus.CreateNode("victim");
        Action<string> victimSays = Speaker(victim, "a");
        Listen(victim, "a");
        Listen(_node, "a");
        victim.Every(1, () => _events.Add("timer"));
        _bus.Remove(victim);
        victimSays("lost");
        _bus.AdvanceTo(5);
        Speaker(_bus.CreateNode("victim"), "a")("back");
        Assert.Equal(["back"], _events);
    }

    [Fact]
    public void A_late_subscriber_gets_the_last_latched_message()
    {
        Action<string> say = Speaker(_node, "a", Qos.Static);
        say("old");
        say("new");
        Listen(_node, "a", Qos.Static);
        Listen(_node, "a", Qos.Stream);
        _bus.AdvanceTo(0);
        Assert.Equal(["new"], _events);
    }

    [Fact]
    public void The_tap_sees_messages_that_nobody_subscribes_to()
    {
        _bus.Published += message => _events.Add(
            $"{message.Time} {message.Topic.Name} {message.Topic.Type.Name} {Decode(message.Serialize())}");
        _bus.AdvanceTo(7);
        Speaker(_node, "a")("hello");
        Assert.Equal(["7 /a std_msgs/msg/String hello"], _events);
    }

    [Fact]
    public void The_end_of_a_chain_leaves_the_process_before_the_copies_of_its_links()
    {
        Action<string> sayLink = Speaker(_node, "link"), sayEnd = Speaker(_node, "end");
        _node.Subscribe<Word>("link", Qos.Stream, _ => sayEnd("end"));
        foreach (Publisher publisher in _node.Publishers)
        {
            publisher.Connect(bytes => _events.Add(Decode(bytes)));
        }

        sayLink("link");
        Assert.Equal(["end", "link"], _events);
    }

    [Fact]
    public void Calls_a_service_and_delivers_what_it_published()
    {
        Action<string> say = Speaker(_node, "a");
        Listen(_node, "a");
        _node.Serve<SetBoolRequest, SetBoolResponse>("~/arm", (request, response) =>
        {
            response.Success = request.Data;
            say("armed");
        });
        Assert.True(_bus.Call<SetBoolRequest, SetBoolResponse>("/first/arm", new() { Data = true })?.Success);
        Assert.Equal(["armed"], _events);
        Assert.Null(_bus.Call<SetBoolRequest, SetBoolResponse>("/arm", new()));
    }

    [Fact]
    public void Refuses_two_types_on_one_topic_and_two_nodes_of_one_name()
    {
        Listen(_node, "a");
        Assert.Contains("/a", Assert.Throws<InputException>(() => _node.Advertise<Odometry>("a", Qos.Stream)).Message);
        Assert.Contains("/first", Assert.Throws<InputException>(() => _bus.CreateNode("first")).Message);
    }

    [Fact]
    public void A_tick_allocates_nothing()
    {
        var odometry = new Odometry();
        Publisher<Odometry> source = _node.Advertise<Odometry>("a", Qos.Stream);
        int count = 0;
        _node.Every(10, () => source.Publish(odometry));
        _node.Subscribe<Odometry>("a", Qos.Stream, _node.Advertise<Odometry>("b", Qos.Stream).Publish);
        _bus.Published += message => count += message.Serialize().IsEmpty ? 0 : 1;
        Assert.Equal(0, Allocations.OfRepeating(() => _bus.AdvanceTo(_bus.Now + 10)));
        Assert.Equal(_bus.Now / 10 * 2, count);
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
        listener.Subscribe<Word>(topic, qos ?? Qos.Stream, word => _events.Add(word.Data.ToString()));
}
