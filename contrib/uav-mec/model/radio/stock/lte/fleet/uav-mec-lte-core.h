// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_LTE_CORE_H
#define UAV_MEC_LTE_CORE_H

#include "ns3/epc-enb-s1-sap.h"
#include "ns3/epc-x2-sap.h"
#include "ns3/lte-enb-net-device.h"

#include <deque>
#include <map>

namespace ns3::uavmec
{

/**
 * Stands in for the core network and for X2, which ns-3's handover needs. It passes the eNodeBs'
 * messages on in no time, and accepts every UE and every path switch.
 */
class LteCore : private EpcX2SapProvider
{
  public:
    /// How long an eNodeB keeps a UE that has arrived elsewhere. ns-3's schedulers abort if they
    /// lose one while they still repeat its transport blocks.
    static constexpr int64_t RELEASE_MS = 20;

    /// The eNodeB must live as long as the simulation runs.
    void Add(const LteEnbNetDevice& enb);

    /// It is called with the IMSI of a UE whose handover its target has refused.
    std::function<void(uint64_t)> onRefusal;

  private:
    class S1 : public EpcEnbS1SapProvider
    {
      public:
        explicit S1(EpcEnbS1SapUser* enb)
            : m_enb(enb)
        {
        }

        void InitialUeMessage(uint64_t imsi, uint16_t rnti) override;
        void PathSwitchRequest(PathSwitchRequestParameters parameters) override;

        void DoSendReleaseIndication(uint64_t /* imsi */,
                                     uint16_t /* rnti */,
                                     uint8_t /* bearer */) override
        {
        }

        void UeContextRelease(uint16_t /* rnti */) override
        {
        }

      private:
        EpcEnbS1SapUser* m_enb;
    };

    void SendHandoverRequest(HandoverRequestParams parameters) override;
    void SendHandoverRequestAck(HandoverRequestAckParams parameters) override;
    void SendHandoverPreparationFailure(HandoverPreparationFailureParams parameters) override;
    void SendUeContextRelease(UeContextReleaseParams parameters) override;

    // The bearers are unacknowledged, the radios pass datagrams on themselves, no cell coordinates
    // its frequencies, and no handover times out.

    void SendSnStatusTransfer(SnStatusTransferParams /* parameters */) override
    {
    }

    void SendUeData(UeDataParams /* parameters */) override
    {
    }

    void SendLoadInformation(LoadInformationParams /* parameters */) override
    {
    }

    void SendResourceStatusUpdate(ResourceStatusUpdateParams /* parameters */) override
    {
    }

    void SendHandoverCancel(HandoverCancelParams /* parameters */) override
    {
    }

    std::map<uint16_t, LteEnbRrc*> m_cells; ///< by ns-3's cell ID
    std::deque<S1> m_interfaces;
    uint32_t m_lastTunnel{0};
};

} // namespace ns3::uavmec

#endif // UAV_MEC_LTE_CORE_H
