// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-message-header.h"

#include "model/task/uav-mec-fields.h"
#include "uav-mec-wire.h"

#include <algorithm>

namespace ns3::uavmec
{

NS_OBJECT_ENSURE_REGISTERED(MessageHeader);

namespace
{
/// "U", and the version of the layout.
constexpr uint16_t MAGIC = 0x5501;

template <typename Walker, typename Message>
void
Fields(Walker& walk, Message& message)
{
    using Type = std::remove_const_t<Message>;
    if constexpr (std::is_same_v<Type, ReportMessage>)
    {
        WalkReport(walk, message);
        WalkTails(walk,
                  Tail{[&] { return message.backlog != 0; }, [&] { walk(message.backlog); }},
                  Tail{[&] { return !message.heard.empty(); }, [&] { WalkHeard(walk, message); }},
                  Tail{[&] { return TaskLayout::FindLater(message.task) != 0; },
                       [&] { TaskLayout::WalkLater(walk, message.task); }},
                  Tail{[&] { return message.unreported != 0; }, [&] { walk(message.unreported); }},
                  Tail{[&] { return !message.further.empty(); },
                       [&] {
                           WalkList<uint8_t>(walk, message.further, [&](auto& one) {
                               WalkName(walk, one.first);
                               WalkWhole<TaskLayout>(walk, one.first);
                               walk(one.second);
                           });
                       }});
    }
    else if constexpr (std::is_same_v<Type, GrantMessage>)
    {
        GrantLayout::WalkFirst(walk, message.grant);
        walk(message.serverPort);
        WalkTails(walk,
                  Tail{[&] { return message.server != 0; }, [&] { walk(message.server); }},
                  Tail{[&] { return GrantLayout::FindLater(message.grant) != 0; },
                       [&] { GrantLayout::WalkLater(walk, message.grant); }},
                  Tail{[&] { return !message.further.empty(); },
                       [&] {
                           WalkList<uint8_t>(walk, message.further, [&](auto& one) {
                               WalkWhole<GrantLayout>(walk, one.first);
                               walk(one.second);
                           });
                       }});
    }
    else if constexpr (std::is_same_v<Type, SegmentMessage>)
    {
        walk(message.index, message.count, message.poll);
    }
    else if constexpr (std::is_same_v<Type, PollMessage>)
    {
        walk(message.count);
    }
    else if constexpr (std::is_same_v<Type, StatusMessage>)
    {
        WalkList<uint8_t>(walk, message.missing, [&](auto& run) { walk(run.first, run.second); });
    }
    else if constexpr (std::is_same_v<Type, PartMessage>)
    {
        walk(message.index, message.count);
        WalkList<uint16_t>(walk, message.bytes, [&](auto& byte) { walk(byte); });
    }
    else if constexpr (std::is_same_v<Type, ReceiptMessage>)
    {
        walk(message.index);
    }
    else if constexpr (std::is_same_v<Type, ForwardMessage>)
    {
        walk(message.site, message.patience);
        TaskLayout::WalkFirst(walk, message.part);
        GrantLayout::WalkFirst(walk, message.grant);
        WalkTails(walk,
                  Tail{[&] { return TaskLayout::FindLater(message.part) != 0; },
                       [&] { TaskLayout::WalkLater(walk, message.part); }});
    }
}

template <typename Walker, typename AnyHeader>
void
WalkSubject(Walker& walk, AnyHeader& header)
{
    static_assert(MAX_SLOTS < 1U << 20U);
    WalkPacked<20>(walk, header.leg, header.slot);
    WalkName(walk, header);
}

template <typename Walker>
void
WalkHeader(Walker& walk, const MessageHeader& header)
{
    walk(MAGIC, static_cast<uint8_t>(header.body.index()));
    WalkSubject(walk, header);
    std::visit([&](const auto& message) { Fields(walk, message); }, header.body);
}

struct Validator
{
    bool operator()(const ReportMessage& report) const
    {
        return report.IsValid();
    }

    bool operator()(const GrantMessage& message) const
    {
        return IsSound(message.grant) &&
               std::all_of(message.further.begin(), message.further.end(), [](const auto& one) {
                   return IsSound(one.first);
               });
    }

    bool operator()(const SegmentMessage& segment) const
    {
        return segment.index < segment.count && segment.count <= MessageHeader::MAX_SEGMENTS;
    }

    bool operator()(const PollMessage& poll) const
    {
        return poll.count > 0 && poll.count <= MessageHeader::MAX_SEGMENTS;
    }

    bool operator()(const StatusMessage& status) const
    {
        return status.missing.size() <= StatusMessage::MAX_RUNS &&
               std::all_of(status.missing.begin(), status.missing.end(), [](const auto& run) {
                   return run.first < run.second;
               });
    }

    bool operator()(const PartMessage& part) const
    {
        return part.index < part.count;
    }

    bool operator()(const ForwardMessage& forward) const
    {
        return forward.grant.offload && IsSound(forward.grant) &&
               ReportMessage{forward.part, {}, forward.patience}.IsValid();
    }

    /// The others have nothing that could be out of range.
    template <typename Message>
    bool operator()(const Message& /* message */) const
    {
        return true;
    }
};

struct Printer
{
    std::ostream& os;

    void operator()(const ReportMessage& report) const
    {
        os << "report bits=" << report.task.bits << " cycles=" << report.task.GetCycles();
    }

    void operator()(const GrantMessage& message) const
    {
        const Grant& grant = message.grant;
        os << "grant offload=" << grant.offload << " band=" << grant.bandwidthShare
           << " cpu=" << grant.cpuShare << " priority=" << grant.priority;
    }

    void operator()(const SegmentMessage& segment) const
    {
        os << "segment " << segment.index << "/" << segment.count;
    }

    void operator()(const PollMessage& /* poll */) const
    {
        os << "poll";
    }

    void operator()(const StatusMessage& status) const
    {
        os << "status gaps=" << status.missing.size();
    }

    void operator()(const CancelMessage& /* cancel */) const
    {
        os << "cancel";
    }

    void operator()(const HelloMessage& /* hello */) const
    {
        os << "hello";
    }

    void operator()(const PartMessage& part) const
    {
        os << "part " << part.index << "/" << part.count;
    }

    void operator()(const ReceiptMessage& receipt) const
    {
        os << "receipt " << receipt.index;
    }

    void operator()(const ForwardMessage& forward) const
    {
        os << "forward from=" << forward.site << " bits=" << forward.part.bits;
    }
};

/// Makes the body the alternative of this index. Returns false if there is none.
template <size_t... Index>
bool
Select(MessageHeader::Body& body, size_t type, std::index_sequence<Index...> /* all */)
{
    return ((type == Index && (body.emplace<Index>(), true)) || ...);
}
} // namespace

size_t
ReportMessage::GetRoom(uint32_t segmentSize)
{
    // The first demand with all of the report's tails, and a further one with its age. IP
    // fragments a report that later fields make longer.
    constexpr uint32_t FIRST_BYTES = 190;
    constexpr uint32_t FURTHER_BYTES = 80;
    return std::min<uint32_t>(UINT8_MAX,
                              (std::max(segmentSize, FIRST_BYTES) - FIRST_BYTES) / FURTHER_BYTES);
}

std::vector<ReportMessage>
ReportMessage::Unpack() const
{
    std::vector<ReportMessage> reports{{task, position, patience, backlog, heard, unreported}};
    for (const auto& [other, itsPatience] : further)
    {
        reports.push_back({other, position, itsPatience, backlog, heard, unreported});
    }
    return reports;
}

bool
ReportMessage::IsValid() const
{
    const auto isDemand = [](Task demand, double itsPatience) {
        // The deadline of a task that has waited may be past.
        if (demand.age > 0 && demand.deadline > -1e10)
        {
            demand.deadline = std::max(demand.deadline, DEADLINE_RANGE.min);
        }
        return FindFault(demand).empty() && itsPatience > 0 && itsPatience < 1e8;
    };
    return isDemand(task, patience) &&
           std::all_of(further.begin(),
                       further.end(),
                       [&](const auto& one) {
                           return one.first.ud == task.ud && isDemand(one.first, one.second);
                       }) &&
           std::isfinite(position.x + position.y + position.z) && unreported >= 0 &&
           std::isfinite(unreported) && backlog >= 0 && backlog < 1e15 &&
           std::all_of(heard.begin(), heard.end(), [](const auto& one) {
               return one.second >= 0 && std::isfinite(one.second);
           });
}

TypeId
MessageHeader::GetTypeId()
{
    static TypeId tid = TypeId("ns3::uavmec::MessageHeader")
                            .SetParent<Header>()
                            .SetGroupName("UavMec")
                            .AddConstructor<MessageHeader>();
    return tid;
}

MessageHeader::MessageHeader(uint32_t taskSlot, uint32_t taskUd, Body messageBody)
    : slot(taskSlot),
      ud(taskUd),
      body(std::move(messageBody))
{
}

MessageHeader::MessageHeader(const TaskId& task, uint32_t ofLeg, Body messageBody)
    : slot(task.slot),
      ud(task.ud),
      seq(task.seq),
      leg(ofLeg),
      body(std::move(messageBody))
{
}

std::optional<MessageHeader>
MessageHeader::Parse(const Packet& datagram)
{
    std::optional<MessageHeader> header(std::in_place);
    const uint32_t size = datagram.PeekHeader(*header);
    if (size == 0 ||
        (size != datagram.GetSize() && !std::holds_alternative<SegmentMessage>(header->body)))
    {
        header.reset();
    }
    return header;
}

uint32_t
MessageHeader::GetSerializedSize() const
{
    Sizer sizer;
    WalkHeader(sizer, *this);
    return sizer.size;
}

void
MessageHeader::Serialize(Buffer::Iterator start) const
{
    Writer writer{start};
    WalkHeader(writer, *this);
}

uint32_t
MessageHeader::Deserialize(Buffer::Iterator start)
{
    Reader reader{start, start.GetRemainingSize()};
    uint16_t magic = 0;
    uint8_t type = 0;
    reader(magic, type);
    WalkSubject(reader, *this);
    if (magic != MAGIC ||
        !Select(body, type, std::make_index_sequence<std::variant_size_v<Body>>()))
    {
        return 0;
    }
    std::visit([&](auto& message) { Fields(reader, message); }, body);
    if (auto* report = std::get_if<ReportMessage>(&body))
    {
        report->task.slot = slot;
        report->task.ud = ud;
        report->task.seq = seq;
        for (auto& [task, patience] : report->further)
        {
            task.slot = slot;
        }
    }
    return reader.valid && std::visit(Validator(), body) ? start.GetRemainingSize() - reader.left
                                                         : 0;
}

void
MessageHeader::Print(std::ostream& os) const
{
    os << "slot=" << slot << " ud=" << ud << " ";
    if (seq > 0 || leg > 0)
    {
        os << "seq=" << seq << " leg=" << leg << " ";
    }
    std::visit(Printer{os}, body);
}

} // namespace ns3::uavmec
