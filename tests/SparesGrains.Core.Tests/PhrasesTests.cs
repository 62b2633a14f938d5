namespace SparesGrains.Core.Tests;

public class PhrasesTests
{
    [Theory]
    [InlineData(0, "0%")]
    [InlineData(1e-15, "0%")]
    [InlineData(0.0004, "0.04%")]
    [InlineData(0.0007, "0.1%")]
    [InlineData(0.1234, "12.3%")]
    [InlineData(0.9995, "99.95%")]
    [InlineData(0.99996, "99.996%")]
    [InlineData(1, "100%")]
    [InlineData(1.25, "125%")]
    public void Only_never_is_0_percent_and_only_always_is_100(double share, string text) => Assert.Equal(text, Phrases.Percent(share));

    [Fact]
    public void A_rate_that_misses_its_target_does_not_look_like_it() =>
        Assert.Equal("99.95% misses the target of 99.954%", Phrases.Miss(0.99953, 0.99954));

    [Theory]
    [InlineData(0.004, "0.004 EUR")]
    [InlineData(12.5, "12.50 EUR")]
    public void A_price_below_a_cent_keeps_its_digits(double price, string text) => Assert.Equal(text, Phrases.Price(price, "EUR"));
}
