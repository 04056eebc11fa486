namespace Omav.Control.Tests.Supervision;

public class LightTouchTests
{
    private static readonly Vec3 Own = new(0.1, -0.4, 0.2);
    private static readonly Vec3 Offset = new(0, 0.7, -0.3);
    private static readonly Vec3 Change = new(0, 0.3, -0.2);

    private readonly LightTouch _touch = new();

    public LightTouchTests() => Feel(0.5, shown: default, felt: default);

    [Theory]
    [InlineData(1, 1, 0)] // a touch
    [InlineData(0, 1, 0)] // a drift or a tare
    [InlineData(1, 0, 1)] // a load
    [InlineData(1, -1, 1)]
    [InlineData(3, 1, 2)]
    public void Only_what_the_sensor_and_the_motion_share_is_taken_off(double shown, double felt, double left)
    {
        Feel(10, shown * Change, felt * Change);

        AssertNear(Own + left * Change, _touch.Without(Own + shown * Change), 1e-6);
    }

    [Fact]
    public void What_a_moving_vehicle_feels_is_no_touch()
    {
        Feel(10, Change, Change, speed: 0.2);

        AssertNear(Own + Change, _touch.Without(Own + Change), 1e-6);
    }

    [Fact]
    public void A_new_flight_starts_free()
    {
        _touch.Reset();
        Feel(1, Change, Change);

        AssertNear(Own + Change, _touch.Without(Own + Change), 1e-6);
    }

    private void Feel(double seconds, Vec3 shown, Vec3 felt, double speed = 0) =>
        During(seconds, () => _touch.Add(Own + shown, Offset + felt, speed, Step));
}
