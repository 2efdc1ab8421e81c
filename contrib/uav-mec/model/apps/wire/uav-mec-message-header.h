// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_MESSAGE_HEADER_H
#define UAV_MEC_MESSAGE_HEADER_H

#include "model/task/uav-mec-leg.h"

#include "ns3/header.h"
#include "ns3/packet.h"
#include "ns3/uav-mec-slot-state.h"

#include <optional>
#include <variant>
#include <vector>

namespace ns3::uavmec
{

/// UD to controller: its demands of a slot, or as many as fit into a datagram.
struct ReportMessage
{
    Task task; ///< its name travels in the common part
    Vector position;
    double patience{0}; ///< s from the slot's start after which the UD gives up on a result
    double backlog{0};  ///< s from the slot's start until its CPU is free; sent only if above 0

    /// In a fleet that plans with the channel's gains, or whose UDs need handovers: the UAVs that
    /// it hears best, in falling order, each with its mean gain.
    std::vector<std::pair<uint8_t, double>> heard{};
    double unreported{0}; ///< bits that wait on the UD and are in no demand
    /// The further demands, each with its patience.
    std::vector<std::pair<Task, double>> further{};

    /// The most further demands that fit beside so many bytes of payload.
    static size_t GetRoom(uint32_t segmentSize);

    /// A report for each of its demands.
    std::vector<ReportMessage> Unpack() const;

    bool IsValid() const;
};

/// Controller to UD.
struct GrantMessage
{
    Grant grant;
    uint16_t serverPort{0};
    uint32_t server{0}; ///< its IPv4 address; sent only if it is on another UAV
    /// For a task that is split among UAVs: the further grants, each with such an address or 0.
    std::vector<std::pair<Grant, uint32_t>> further{};
};

/// A piece of task data or of a result. The payload follows.
struct SegmentMessage
{
    uint32_t index{0};
    uint32_t count{0};
    bool poll{false}; ///< the sender has no more, and wants a status
};

/// Asks for a status.
struct PollMessage
{
    uint32_t count{0};
};

/// The first runs [begin, end) of segments that are missing. None means that all have arrived.
struct StatusMessage
{
    static constexpr size_t MAX_RUNS = 60;
    std::vector<std::pair<uint32_t, uint32_t>> missing;
};

/// To a server: forget the task. From the UAV that passed its result on, it has arrived.
struct CancelMessage
{
};

/// UAV to UAV at a slot's start: it is in service.
struct HelloMessage
{
};

/// UAV to UAV: a piece of a message that may be longer than a datagram.
struct PartMessage
{
    uint16_t index{0};
    uint16_t count{0};
    std::vector<uint8_t> bytes;
};

/// Site to site: that piece, or a ForwardMessage, has arrived.
struct ReceiptMessage
{
    uint16_t index{0};
};

/// A site to the server of another, or to the cloud: expect this leg from it.
struct ForwardMessage
{
    uint32_t site{0}; ///< that sends it
    Task part;        ///< its name travels in the common part
    Grant grant;
    double patience{0}; ///< as in ReportMessage
};

/**
 * The header of every datagram of the module.
 *
 * It starts with the bytes 0x55 0x01 and the type in one byte. Then come the leg's number and the
 * slot in 12 and 20 bits, the demand's number in its slot and the UD in 16 bits each, and the body.
 * Numbers are big-endian, reals are IEEE doubles, a flag is one byte, and other sizes stand in
 * brackets. What a message "adds" is sent only if it or something after it is set.
 *
 * - 0, report: 11 reals, which are the task's bits, cycles per bit and deadline; the UD's clock
 *   rate, power, gamma, capacitance, x, y and z; and its patience. It adds the backlog; a count (1)
 *   of UAVs that it hears, at most eight, each with its number (1) and gain; and a mask (4). If bit
 *   7 of that is set, the task's age follows. It adds the unreported bits, and a count (1) of
 *   further demands, each with its number and UD (2 + 2), the first 7 reals, the mask and age, and
 *   its patience.
 * - 1, grant: the flag offload, 2 reals for the shares, the priority (4) and the server's port (2).
 *   It adds the server's IPv4 address; a mask (4) whose bits 4 to 9 say which of hold, fraction,
 *   clock, power, the site to forward to (4) and the share of that link follow; and a count (1) of
 *   grants on further sites, each with its first four fields, its mask and what that names, and
 *   its address.
 * - 2, segment: its index (4), the count (4), the flag poll, and the payload.
 * - 3, poll: the count (4).
 * - 4, status: a count (1) of gaps, each with its first segment and the one after it (4 + 4).
 * - 5, cancel, and 6, hello: nothing.
 * - 7, part: its index (2), the count (2), a length (2) and that many bytes.
 * - 8, receipt: the index (2) of a part.
 * - 9, forward: the site (4), the patience, the first 7 reals of a report, and the first four
 *   fields of a grant. It adds the mask of a report, and what that names.
 */
class MessageHeader : public Header
{
  public:
    using Body = std::variant<ReportMessage,
                              GrantMessage,
                              SegmentMessage,
                              PollMessage,
                              StatusMessage,
                              CancelMessage,
                              HelloMessage,
                              PartMessage,
                              ReceiptMessage,
                              ForwardMessage>;

    /// More than the largest task has at the smallest MTU.
    static constexpr uint32_t MAX_SEGMENTS = 1U << 25;

    static TypeId GetTypeId();
    MessageHeader() = default;
    MessageHeader(uint32_t taskSlot, uint32_t taskUd, Body messageBody);
    MessageHeader(const TaskId& task, uint32_t ofLeg, Body messageBody);

    /// Nothing for a datagram that is short, foreign or out of range.
    static std::optional<MessageHeader> Parse(const Packet& datagram);

    TypeId GetInstanceTypeId() const override
    {
        return GetTypeId();
    }

    uint32_t GetSerializedSize() const override;
    void Serialize(Buffer::Iterator start) const override;
    /// Returns 0 if the bytes are not a valid message.
    uint32_t Deserialize(Buffer::Iterator start) override;
    void Print(std::ostream& os) const override;

    TaskId GetTask() const
    {
        return {slot, ud, seq};
    }

    uint32_t slot{0};
    uint32_t ud{0}; ///< in a hello, a part or a receipt, the number of the UAV that sends it
    uint32_t seq{0};
    uint32_t leg{0}; ///< the Leg::number that it is about
    Body body{CancelMessage{}};
};

} // namespace ns3::uavmec

#endif // UAV_MEC_MESSAGE_HEADER_H
