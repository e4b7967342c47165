using System.Text;
using System.Text.Json;
using LoyaltyPoints.Application.Members;
using LoyaltyPoints.Application.Members.Portal;

namespace LoyaltyPoints.Api.StaffConsole.Pages;

// Enrolling a member, and asking for their consent.
internal sealed partial class TillModel
{
    private const string LinkKey = "link";

    public bool OffersEnrolment { get; private set; }

    /// <summary>What was typed, if it is offered as a phone but cannot be read as one.</summary>
    public string? InvalidPhone { get; private set; }

    /// <summary>For the member whom this browser enrolled last, on their screen and while it works.</summary>
    public string? SignInLink =>
        TempData.Peek(LinkKey) is string json && JsonSerializer.Deserialize<Enrolment>(json) is var (member, link)
        && member == Member?.Id && link.ExpiresAt > clock.GetUtcNow()
            ? link.Url
            : null;

    /// <summary>
    /// The member's id is a salted hash of the form, so sending it twice enrols once, and other details get another id.
    /// The salt is not kept, so the id reveals nothing.
    /// </summary>
    public async Task<IActionResult> OnPostEnrolAsync()
    {
        var body = FormAsJson<PutMember>();
        var id = Convert.ToHexStringLower(Digest.Of([.. Encoding.UTF8.GetBytes(Form["salt"]), .. body]), 0, 8);
        OffersEnrolment = true;
        if ($"{Form["phone"]}{Form["email"]}{Form["cards"]}".Length == 0)
        {
            return await RefuseFieldAsync("phone", Texts["Till.NeedsIdentifier"]);
        }

        var command = PutMember.Read(requests, MemberId.Restore($"m-{id}"), body, Caller.Actor);
        var enrolled = command.Refusal ?? await SendAsync(command.Value with { IsAtTill = true });
        if (enrolled.IsRefused)
        {
            return await RefuseAsync(enrolled.Refusal);
        }

        var link = await SendAsync(new CreateLink(enrolled.Value.Id, HttpContext.Client().Origin, Caller.Actor));
        TempData[LinkKey] = link.IsRefused
            ? null
            : JsonSerializer.Serialize(new Enrolment(enrolled.Value.Id, link.Value));
        var (available, pending, _) = enrolled.Value.Balance;
        var signup = Rules.Bonuses?.Signup ?? Points.Zero;
        var besideSignup = DescribeConsent(enrolled.Value, signup);
        var bonus = signup.IsPositive && (signup == available + pending || besideSignup is not null)
            ? Texts["Till.SignupPaid", signup]
            : null;
        var consent = besideSignup ?? (bonus is null ? DescribeConsent(enrolled.Value, Points.Zero) : null);
        return RedirectWithNotice(
            Join([Texts["Till.Enrolled", NameOf(enrolled.Value)], bonus, consent]), ScreenUrl(enrolled.Value.Id));
    }

    public async Task<IActionResult> OnPostConsentAsync()
    {
        var member = await GetAsync(new GetMember(MemberInQuery()));
        var agrees = Form["marketing"] == "true";
        var saved = await SendAsync(
            new PutMember { Member = member.Id, Actor = Caller.Actor, IsAtTill = true, Marketing = agrees });
        return saved.IsRefused
            ? await RefuseAsync(saved.Refusal)
            : RedirectWithNotice(
                Join([Texts["Profile.Saved"], DescribeConsent(saved.Value, member.Balance.Total())]),
                ScreenUrl(member.Id));
    }

    private void OfferEnrolment(string text)
    {
        OffersEnrolment = true;
        var field = Query("as") == "card" ? "cards" : TillInput.FieldFor(text, Rules.Region);
        Form.Values[field] = text;
        Form.Values["salt"] = NewNonce();
        InvalidPhone = field == "phone" && PhoneNumberParser.MayBeMistyped(text, Rules.Region) ? text : null;
    }

    private sealed record Enrolment(MemberId Member, MemberLink Link);
}
