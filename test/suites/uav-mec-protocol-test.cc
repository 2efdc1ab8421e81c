// SPDX-License-Identifier: GPL-2.0-only

#include "kit/uav-mec-paper.h"
#include "kit/uav-mec-test-kit.h"
#include "model/apps/wire/uav-mec-message-header.h"
#include "model/radio/ofdma/uav-mec-ofdma-net-device.h"

#include "ns3/error-model.h"
#include "ns3/ethernet-header.h"
#include "ns3/inet-socket-address.h"
#include "ns3/ipv4-header.h"
#include "ns3/node.h"
#include "ns3/pointer.h"
#include "ns3/socket.h"
#include "ns3/udp-header.h"
#include "ns3/udp-socket-factory.h"

#include <set>

namespace ns3::uavmec::protocol_suite
{

namespace
{
using paper::Dice;

Ptr<Packet>
Wrap(const MessageHeader& header)
{
    auto packet = Create<Packet>();
    packet->AddHeader(header);
    return packet;
}

std::vector<uint8_t>
GetBytes(const Packet& packet)
{
    std::vector<uint8_t> bytes(packet.GetSize());
    packet.CopyData(bytes.data(), packet.GetSize());
    return bytes;
}

std::optional<MessageHeader>
ParseBytes(const std::vector<uint8_t>& bytes)
{
    return MessageHeader::Parse(Packet(bytes.data(), static_cast<uint32_t>(bytes.size())));
}

void
Wire(Check& check)
{
    check.True(
        GetBytes(*Wrap({258, 3, SegmentMessage{1, 9, true}})) ==
            std::vector<uint8_t>{0x55, 1, 2, 0, 0, 1, 2, 0, 0, 0, 3, 0, 0, 0, 1, 0, 0, 0, 9, 1},
        "the layout");
    const std::vector<MessageHeader::Body> bodies = {
        ReportMessage{paper::WorkedSlot().demands[1].task, {1, 2, 3}, 2},
        GrantMessage{{true, 0.25, 0.5, 7}, 99},
        SegmentMessage{4, 5, false},
        PollMessage{6},
        StatusMessage{{{1, 3}, {7, 8}}},
        CancelMessage{}};
    Dice dice(1);
    for (const auto& body : bodies)
    {
        const auto bytes = GetBytes(*Wrap({11, 12, body}));
        check.True(ParseBytes(bytes) && GetBytes(*Wrap(*ParseBytes(bytes))) == bytes, "round trip");
        for (auto end = bytes.begin() + 1; end != bytes.end(); ++end)
        {
            check.True(!ParseBytes({bytes.begin(), end}), "a short datagram is rejected");
        }
        for (int i = 0; i < 2000; ++i)
        {
            // Whatever is accepted must be exactly what it claims to be.
            auto mutant = bytes;
            const size_t at = dice.Below(mutant.size());
            mutant[at] ^= 1 + dice.Below(255);
            const auto header = ParseBytes(mutant);
            check.True(!header || (at >= 2 && GetBytes(*Wrap(*header)) == mutant), "a mutant");
        }
    }
    const auto busy = Wrap({0, 0, ReportMessage{paper::WorkedSlot().demands[1].task, {}, 2, 0.5}});
    check.True(busy->GetSize() == 11 + 12 * 8 &&
                   std::get<ReportMessage>(MessageHeader::Parse(*busy)->body).backlog == 0.5,
               "a busy UD adds its backlog");
    check.True(!MessageHeader::Parse(*Wrap({0, 0, GrantMessage{{true, NAN, 1, 0}, 1}})),
               "a share of NaN");
    check.True(!MessageHeader::Parse(*Wrap({0, 0, SegmentMessage{5, 5, false}})),
               "a segment past the end");
    check.True(!MessageHeader::Parse(*Wrap({0, 0, ReportMessage{}})), "an empty task");
}

std::optional<MessageHeader>
Unwrap(const Ptr<const Packet>& frame)
{
    const auto packet = frame->Copy();
    EthernetHeader ethernet(false);
    Ipv4Header ip;
    UdpHeader udp;
    packet->RemoveHeader(ethernet);
    packet->RemoveHeader(ip);
    packet->RemoveHeader(udp);
    return MessageHeader::Parse(*packet);
}

/// Loses the frames that a function picks.
class PickyErrorModel : public ErrorModel
{
  public:
    std::function<bool(const MessageHeader&)> pick;

  private:
    bool DoCorrupt(Ptr<Packet> frame) override
    {
        return pick(Unwrap(frame).value());
    }

    void DoReset() override
    {
    }
};

Hook
Lose(const std::function<bool(const MessageHeader&)>& pick)
{
    return [pick](const Ptr<Deployment>& deployment) {
        const auto model = CreateObject<PickyErrorModel>();
        model->pick = pick;
        for (uint32_t i = 0; i < deployment->GetDevices().GetN(); ++i)
        {
            deployment->GetDevices().Get(i)->SetAttribute("ReceiveErrorModel", PointerValue(model));
        }
    };
}

void
EachKindOfLoss(Check& check)
{
    const std::string flags = "uds=1 slots=1 minBits=1e6 area=100 effects=results";
    const TaskRecord clean = Simulate(flags).tasks.at(0);
    // Lose the first two messages of one kind: grants, segments or statuses.
    for (const size_t kind : {1, 2, 4})
    {
        int left = 2;
        const TaskRecord record = Simulate(flags, Lose([&](const MessageHeader& header) {
                                               return header.body.index() == kind && left-- > 0;
                                           }))
                                      .tasks.at(0);
        check.True(record.ranOnUav, "it still runs on the UAV");
        check.Near(record.retransmissions,
                   kind == 2 ? 2 : 0,
                   0,
                   "only lost segments are sent again");
        check.Near(record.delay - clean.delay, kind == 1 ? 0.03 : 0, 2e-3, "added delay");
    }
    // Lose the last segment of the task and of the result, which only a poll can find.
    std::set<uint32_t> lost;
    const TaskRecord polled =
        Simulate(flags, Lose([&](const MessageHeader& header) {
                     const auto* segment = std::get_if<SegmentMessage>(&header.body);
                     return segment && segment->poll && lost.insert(segment->count).second;
                 }))
            .tasks.at(0);
    check.True(polled.ranOnUav && polled.retransmissions == 2, "both are sent again");
    check.Near(polled.delay - clean.delay, 0.02, 2e-3, "two poll intervals");
}

void
FallBack(Check& check)
{
    const Outcome cut = Simulate("slots=3 packetLoss=1");
    check.Near(static_cast<double>(cut.tasks.size()), 60, 0, "tasks");
    for (const TaskRecord& record : cut.tasks)
    {
        check.True(!record.ranOnUav && record.fallback == Fallback::NO_GRANT,
                   "at 100% loss it runs on its UD");
        check.Near(record.delay, 0.05 + record.task.GetCycles() / record.task.cpuHz, 1e-8, "delay");
    }
    const TaskRecord lost =
        Simulate("uds=1 slots=1 minBits=1e6 area=100 outage=0.01:9").tasks.at(0);
    check.True(lost.grant.offload && !lost.ranOnUav && lost.fallback == Fallback::NO_RESULT,
               "no result");
    check.Near(lost.delay,
               2 + lost.task.GetCycles() / lost.task.cpuHz,
               1e-8,
               "delay from creation");
    check.AtLeast(lost.energy - lost.task.GetLocalEnergy(),
                  0.1 * 1e6 / (4e6 * 5.4),
                  "the wasted upload is paid for");
}

void
GivingUpFrees(Check& check)
{
    // The planner believes in the default band and CPU. One of them is cut once it has decided.
    for (const bool slowCpu : {false, true})
    {
        Time lastChange;
        double level = -1;
        const auto note = [&](double value) {
            lastChange = Simulator::Now();
            level = value;
        };
        const Outcome outcome =
            Simulate("uds=1 slots=1 minBits=1e6 area=100", [&](const Ptr<Deployment>& deployment) {
                if (slowCpu)
                {
                    Listen<double>(GetCpu(deployment), "Rate", {note});
                }
                else
                {
                    Listen<const Allocation&>(
                        GetChannel(deployment),
                        "Allocation",
                        {[&](const Allocation& allocation) { note(allocation.fraction); }});
                }
                Listen<const SlotState&, const Decision&>(
                    deployment,
                    "Decision",
                    {[slowCpu, own = PeekPointer(deployment)](const auto&, const auto&) {
                        if (slowCpu)
                        {
                            own->GetUavApplications().Get(1)->SetAttribute("Cpu", DoubleValue(1e6));
                        }
                        else
                        {
                            GetChannel(own)->SetAttribute("Bandwidth", DoubleValue(1e4));
                        }
                    }});
            });
        check.True(outcome.tasks.at(0).fallback == Fallback::NO_RESULT && level == 0,
                   "given up and freed");
        check.Near(lastChange.GetSeconds(), 2, 1e-8, "at twice the deadline");
    }
}

void
DuplicatesAndStrangers(Check& check)
{
    const Outcome clean = Simulate("slots=4 uds=6");
    int rejected = 0;
    const Outcome noisy = Simulate("slots=4 uds=6", [&](const Ptr<Deployment>& deployment) {
        // Every frame arrives again at once, and once more when it is a slot old.
        for (uint32_t i = 0; i < deployment->GetDevices().GetN(); ++i)
        {
            const auto device =
                PeekPointer(DynamicCast<OfdmaNetDevice>(deployment->GetDevices().Get(i)));
            Listen<Ptr<const Packet>>(
                device,
                "MacRx",
                {[device, seen = std::set<uint64_t>()](const Ptr<const Packet>& frame) mutable {
                    if (seen.insert(frame->GetUid()).second)
                    {
                        for (const Time& delay : {Time(), Seconds(1)})
                        {
                            Simulator::Schedule(delay,
                                                &OfdmaNetDevice::Receive,
                                                device,
                                                frame->Copy());
                        }
                    }
                }});
        }
        Listen<Ptr<const Packet>>(deployment->GetUavApplications().Get(0),
                                  "Rejected",
                                  {[&](const auto&) { ++rejected; }});
        const auto socket = Socket::CreateSocket(deployment->GetClients().Get(0)->GetNode(),
                                                 UdpSocketFactory::GetTypeId());
        const InetSocketAddress controller(deployment->GetInterfaces().GetAddress(0), 50100);
        Simulator::Schedule(Seconds(0.95), [socket, controller] {
            socket->SendTo(Create<Packet>(5), 0, controller);
        });
    });
    check.Near(rejected, 3, 0, "the foreign datagram and its two copies");
    check.AtLeast(static_cast<double>(noisy.summary.packets),
                  2.0 * static_cast<double>(clean.summary.packets),
                  "datagrams");
    check.Near(noisy.summary.meanCost, clean.summary.meanCost, 1e-9, "cost");
    check.Near(noisy.summary.use.cycles, clean.summary.use.cycles, 1e3, "cycles");
}

void
Outage(Check& check)
{
    for (const char* flags : {"", "fidelity=realistic", "scheme=pipeline"})
    {
        std::vector<int> served(8);
        for (const TaskRecord& record :
             Simulate(std::string("slots=8 outage=2.1:4.5 ") + flags).tasks)
        {
            served[record.task.slot] += record.ranOnUav ? 1 : 0;
        }
        check.True(served[3] == 0 && served[4] == 0, "none in the outage");
        check.True(served[5] + served[6] > 0 && served[7] > 0,
                   "offloading resumes within two slots");
    }
}

Suite g_suite("protocol",
              {{"the wire", Wire},
               {"each kind of loss", EachKindOfLoss},
               {"falling back", FallBack},
               {"giving up frees the band and the CPU", GivingUpFrees},
               {"duplicates and strangers", DuplicatesAndStrangers},
               {"an outage", Outage}});

} // namespace

} // namespace ns3::uavmec::protocol_suite
