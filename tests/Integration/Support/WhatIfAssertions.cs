namespace LoyaltyPoints.Integration.Tests.Support;

internal static class WhatIfAssertions
{
    public static async Task AssertReplayAgreesAsync(this Shop shop)
    {
        var inForce = await shop.GetAsync("/program").Expect(200);

        var compared = await shop.PostAsync("/program/what-if", inForce.Body)
            .Expect(200, "refusedRedemptions=0", "refusedOthers=0");

        Assert.Equal(compared.Text("actual"), compared.Text("draft"));
        if (inForce.Json!["bonuses"] is not null && inForce.Number("version") == 1)
        {
            // A change that moves no points has the bonuses worked out anew, and they must come to those recorded.
            var draft = inForce.Json.DeepClone();
            draft["expiryWarningDays"] = 3;
            var replanned = await shop.PostAsync("/program/what-if", draft.ToJsonString()).Expect(200);
            Assert.Equal(replanned.Text("actual"), replanned.Text("draft"));
        }

        var summary = (await shop.GetAsync("/reports/summary")).Json!.AsObject();
        summary.Remove("openVouchers");
        Assert.Equal(summary.ToString(), compared.Text("draft.totals"));
    }
}
