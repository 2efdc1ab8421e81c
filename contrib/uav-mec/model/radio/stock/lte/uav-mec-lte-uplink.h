// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_LTE_UPLINK_H
#define UAV_MEC_LTE_UPLINK_H

#include "model/radio/uav-mec-block-divider.h"
#include "model/radio/uav-mec-flow-tag.h"
#include "model/sharing/uav-mec-shared-resource.h"

#include "ns3/ff-mac-sched-sap.h"
#include "ns3/lte-amc.h"

#include <array>
#include <deque>
#include <map>
#include <optional>

namespace ns3::uavmec
{

/**
 * Schedules LTE's uplink by the sharing rule, from what an eNodeB knows: buffer status reports,
 * soundings, HARQ feedback, and each UE's claim.
 *
 * Retransmissions come first, then control, then tasks. The format follows the rule of ns-3's own
 * schedulers, at the SINR that the UE's power gives on the blocks that it gets.
 */
class LteUplink
{
  public:
    using Sap = FfMacSchedSapProvider;

    static constexpr double BLOCK_HZ = 180e3;
    /// The fewest blocks on which the most robust format carries a useful amount.
    static constexpr uint32_t FEW_BLOCKS = 4;

    void SetBlocks(uint32_t blocks)
    {
        m_blocks = blocks;
    }

    /// Where in the band a subframe's grants lie if they leave blocks free, from 0 for its start to
    /// 1 for its end.
    double position{0};
    /// It is called with each grant that a UE has used, and the SINR on its blocks.
    std::function<void(const UlDciListElement_s&, double sinr)> onHeard;

    /// The claim under which a UE's data is served from now on.
    void SetClaim(uint16_t rnti, const Claim& claim);

    /// Forgets a UE that has left the cell.
    void Remove(uint16_t rnti);

    void OnBufferStatus(const Sap::SchedUlMacCtrlInfoReqParameters& reports);
    void OnChannelQuality(const Sap::SchedUlCqiInfoReqParameters& report);
    /// The grants of the next subframe.
    std::vector<UlDciListElement_s> Schedule(const Sap::SchedUlTriggerReqParameters& trigger);

  private:
    /// ns-3's subframes from a grant to its HARQ feedback, and to the first report that counts it.
    static constexpr uint32_t ROUND_TRIP = 7;

    /// What a UE was granted in one subframe.
    struct Sent
    {
        uint64_t subframe{0};
        UlDciListElement_s grant{};
        uint32_t transmissions{0};
        double control{0}; ///< bytes
        double data{0};    ///< bytes
    };

    struct Ue : SharedResource::User
    {
        Claim claim{UNGRANTED};
        double control{0};       ///< bytes that are thought to wait
        double data{0};          ///< likewise
        double sinr{0};          ///< with its power on one block; 0 until it was measured
        uint64_t lastControl{0}; ///< the subframe in which its control was last served
        uint32_t wanted{0};      ///< blocks in this subframe
        bool repeats{false};     ///< whether it retransmits in this subframe
        BlockAccount account;
        std::array<Sent, ROUND_TRIP + 1> sent;
    };

    /// None where even the most robust format is too weak.
    std::optional<uint8_t> ChooseMcs(const Ue& ue, uint32_t blocks) const;
    uint32_t GetBytes(const Ue& ue, uint32_t blocks) const;
    /// Each returns the blocks that it leaves free.
    uint32_t Retransmit(const Sap::SchedUlTriggerReqParameters& trigger,
                        std::vector<UlDciListElement_s>& grants);
    uint32_t ServeControl(uint32_t free);
    void ServeTasks(uint32_t free);
    /// Turns the blocks that a UE is to have into a grant, if anything fits into them.
    std::optional<UlDciListElement_s> Grant(uint16_t rnti, Ue& ue);

    Ptr<LteAmc> m_amc{CreateObject<LteAmc>()};
    uint32_t m_blocks{0};
    uint64_t m_subframe{ROUND_TRIP + 1};
    std::map<uint16_t, Ue> m_ues; ///< by RNTI
    SharedResource m_sharing;
    BlockDivider m_divider;
    /// The latest grants by the subframe that they are for, to tell whose signal was measured.
    std::deque<std::pair<uint16_t, std::vector<UlDciListElement_s>>> m_recent;
};

} // namespace ns3::uavmec

#endif // UAV_MEC_LTE_UPLINK_H
