// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/uav-mec-air-to-ground-loss-model.h"

#include "model/common/uav-mec-attributes.h"

namespace ns3::uavmec
{

NS_OBJECT_ENSURE_REGISTERED(AirToGroundLossModel);

TypeId
AirToGroundLossModel::GetTypeId()
{
    using Model = AirToGroundLossModel;
    static TypeId tid =
        TypeId("ns3::uavmec::AirToGroundLossModel")
            .SetParent<PropagationModel>()
            .SetGroupName("UavMec")
            .AddConstructor<Model>()
            .AddAttribute("ReferenceGain",
                          "Power gain at 1 m (beta_0).",
                          DoubleValue(1e-5),
                          MakeDoubleAccessor(&Model::m_referenceGain),
                          MakeRangeChecker({1e-20, 1, "ratio"}))
            .AddAttribute("PathLossExponent",
                          "Exponent of the path loss (mu~).",
                          DoubleValue(2.2),
                          MakeDoubleAccessor(&Model::m_pathLossExponent),
                          MakeRangeChecker({1, 8}))
            .AddAttribute("LosA",
                          "First constant of the LoS probability (xi_1).",
                          DoubleValue(9.61),
                          MakeDoubleAccessor(&Model::m_losA),
                          MakeRangeChecker({0, 100}))
            .AddAttribute("LosB",
                          "Second constant of the LoS probability (xi_2), per degree.",
                          DoubleValue(0.16),
                          MakeDoubleAccessor(&Model::m_losB),
                          MakeRangeChecker({0, 10}))
            .AddAttribute("NlosGain",
                          "Gain out of line of sight, over that in it (kappa).",
                          DoubleValue(0.2),
                          MakeDoubleAccessor(&Model::m_nlosGain),
                          MakeRangeChecker({1e-12, 1, "ratio"}))
            .AddAttribute(
                "AverageInDb",
                "The mean gain weighs the losses in and out of line of sight in decibels, "
                "not their gains.",
                BooleanValue(false),
                MakeBooleanAccessor(&Model::m_averageInDb),
                MakeBooleanChecker());
    return tid;
}

void
AirToGroundLossModel::SetParameters(const AirToGround& formula)
{
    m_referenceGain = formula.referenceGain;
    m_pathLossExponent = formula.pathLossExponent;
    m_losA = formula.losA;
    m_losB = formula.losB;
    m_nlosGain = formula.nlosGain;
    m_averageInDb = formula.averagesInDb;
    m_losModel = formula.losModel;
}

double
AirToGroundLossModel::GetMeanGain(const Vector& a, const Vector& b) const
{
    return GetParameters().GetMeanGain(a, b);
}

LineOfSight
AirToGroundLossModel::GetLineOfSight(const Vector& a, const Vector& b) const
{
    return GetParameters().GetLineOfSight(a, b);
}

} // namespace ns3::uavmec
